using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw satellites.</summary>
internal sealed class SatellitesCommand : YawCommand
{
    private readonly Option<string> date;
    private readonly ModelArguments modelArguments;

    public SatellitesCommand(Terminal terminal)
        : base("satellites", "List the spacecraft behind each PRN on a date, with its law, rate and bias.", terminal)
    {
        date = AddOption("--date", "TIME", "The instant, in GPS time.", required: true);
        AddFormats("table", "csv", "json");
        modelArguments = new(this);
    }

    protected override void Run()
    {
        var (_, time, options) = (Format, Time(date) ?? default, modelArguments.Read());
        var catalog = options.Catalog ?? SatelliteCatalog.BuiltIn;
        List<SatelliteId> known = [.. catalog.Prns.Where(row => row.From <= time && time < row.To).Select(row => row.Satellite)];
        List<SatelliteId> lacking = [.. modelArguments.Named().Except(known)];
        var table = new ResultTable("sat,svn,block,law,max_rate_deg_s,bias,source");
        foreach (
            var satellite in modelArguments.Choose([.. known.Union(lacking).Order()], $"the catalog on {time.ToDateString()}")
        )
        {
            var span = new SpacecraftSpan(satellite, time, options);
            string assumed = span.Rule.Assumption switch
            {
                Assumption.Always => "assumed: ",
                Assumption.InTurns => "assumed in turns: ",
                _ => "",
            };
            string listed = (options.MaxYawRateDegS, options.Bias) switch
            {
                (null, null) => "rate and bias",
                (null, _) => "rate",
                (_, null) => "bias",
                _ => "",
            };
            string values = span.YawRowAt(time) is { } row && listed.Length > 0 ? $"; {listed}: {row.Source}" : "";
            table.Add(
                satellite.ToString(),
                span.Spacecraft.Svn,
                span.Spacecraft.Block,
                span.Rule.LawName,
                Cell.Rate(span.RateDegSAt(time)),
                span.Bias.ModeAt(time.GpsSeconds).Name(),
                assumed + span.Rule.Source + values);
        }

        string?[] warnings =
        [
            catalog.StaleWarning(time),
            lacking.Count > 0 ? ModelCaveats.UnknownWarning(lacking)
            : known.Count == 0 ? $"The catalog has no satellite on {time.ToDateString()}."
            : null,
        ];
        Warn(warnings.OfType<string>());
        Write(table);
    }
}
