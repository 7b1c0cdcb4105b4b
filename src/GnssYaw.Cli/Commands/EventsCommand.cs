using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw events.</summary>
internal sealed class EventsCommand : YawCommand
{
    private readonly Argument<string[]> orbits;
    private readonly SpanArguments span;
    private readonly ModelArguments modelArguments;

    public EventsCommand(Terminal terminal)
        : base("events", "List the turns and the periods of orbit-normal flight.", terminal)
    {
        orbits = AddOrbits();
        AddFormats("table", "csv", "json");
        span = new(this);
        modelArguments = new(this);
    }

    protected override void Run()
    {
        var (_, _, options) = (Format, span.Typed(), modelArguments.Read());
        var archive = OrbitArchive.Open(OrbitFiles(Value(orbits)));
        var satellites = modelArguments.Choose(archive.Satellites);
        var (from, to) = span.Within(archive.Start, archive.End, archive.Reach);
        var (caveats, rows) = (new ModelCaveats(), new List<EventRow>());
        foreach (var window in archive.Windows(from, to))
        {
            var model = new AttitudeModel(window.Orbits, options);
            caveats.Add(model, satellites, window.From, window.To);
            int known = rows.Count;
            foreach (var row in model.Events(satellites, window.From, window.To).Select(found => new EventRow(found)))
            {
                // An event that reaches across the border of two windows is found in both.
                int same = known == 0 ? -1 : rows.FindLastIndex(known - 1, known, other => other.Satellite == row.Satellite);
                if (same >= 0 && rows[same].Kind == row.Kind && rows[same].End > row.Start)
                    rows[same] = rows[same].Joined(row);
                else
                    rows.Add(row);
            }
        }

        Warn(caveats.Warnings());
        var table = new ResultTable(
            "sat,svn,block,kind,start,end,shadow_entry,shadow_exit,beta_deg,max_rate_deg_s,recovery,max_yaw_error_deg,quality"
        );
        table.Rows.AddRange(
            rows.OrderBy(row => row.Start.RoundedToSecond()).ThenBy(row => row.Satellite).Select(row => row.Cells())
        );
        Write(table);
    }

    /// <summary>An event's values, without the orbit that the event keeps alive.</summary>
    private sealed record EventRow
    {
        private readonly Spacecraft spacecraft;
        private readonly Cell[] details;

        public EventRow(YawEvent found)
        {
            (Satellite, Kind, Start, End, ErrorDeg, Quality) = (
                found.Satellite,
                found.Kind,
                found.Start,
                found.End,
                found.MaxYawErrorDeg,
                found.Quality
            );
            spacecraft = found.Spacecraft;
            details =
            [
                found.ShadowEntry.ToCell(),
                found.ShadowExit.ToCell(),
                Cell.Number(found.BetaDeg, 3),
                Cell.Rate(found.MaxRateDegS),
                found.Recovery.Name(),
            ];
        }

        public SatelliteId Satellite { get; }

        public TurnKind Kind { get; }

        public Epoch Start { get; }

        public Epoch End { get; private init; }

        private double ErrorDeg { get; init; }

        private Quality Quality { get; init; }

        public EventRow Joined(EventRow later) =>
            this with
            {
                End = later.End,
                ErrorDeg = Math.Max(ErrorDeg, later.ErrorDeg),
                Quality = Quality | later.Quality,
            };

        public Cell[] Cells() =>
            [
                Satellite.ToString(),
                spacecraft.Svn,
                spacecraft.Block,
                Kind.Name(),
                Start.ToCell(),
                End.ToCell(),
                .. details,
                Cell.Number(ErrorDeg, 2),
                Quality.Name(),
            ];
    }
}
