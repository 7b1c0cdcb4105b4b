namespace GnssYaw.Estimation;

/// <summary>The sightings of one satellite at every epoch around one turn.</summary>
internal sealed class TurnLinks
{
    /// <summary>Nominal yaw on both sides of the turn fixes the biases.</summary>
    public const double FlankS = 2400;

    /// <summary>Phase that keeps breaking says little, and each piece is an unknown in equations whose cost is cubic.</summary>
    private const int MostArcsPerStation = 12;

    private readonly NetworkSolution network;
    private readonly NoiseSurvey survey;
    private readonly SatelliteTable table;
    private readonly SteadyClock? clock;
    private readonly int firstEpoch;

    /// <summary>Taken off the modelled yaw, to keep the numbers small.</summary>
    private readonly double wholeTurnsDeg;

    public TurnLinks(TurnCandidate candidate, NetworkSolution network, NoiseSurvey survey, Func<double, bool> isKept)
    {
        (this.network, this.survey) = (network, survey);
        var (sky, flankS) = (network.Sky, candidate.IsMode ? 0 : FlankS);
        table = sky[candidate.Satellite.Index] ?? throw new ArgumentException("The satellite has no antenna.", nameof(candidate));
        firstEpoch = sky.EpochFrom(Math.Max(candidate.FromS - flankS, candidate.Track.FromS));
        int endEpoch = Math.Max(firstEpoch, sky.EpochFrom(Math.Min(candidate.ToS + flankS, candidate.Track.ToS)));
        TimesS = [.. Enumerable.Range(firstEpoch, endEpoch - firstEpoch).Select(sky.TimeS)];
        clock = HasThermalClock(candidate) ? null : survey.Clocks.SteadyClockOf(table.Id);
        if (TimesS.Length > 0)
            wholeTurnsDeg = table.Epochs[firstEpoch].YawDeg - Angles.Wrap(table.Epochs[firstEpoch].YawDeg);

        var remainders = new List<Remainder>();
        network.FindRemainders(table, firstEpoch, endEpoch, remainders);
        remainders.RemoveAll(remainder => !isKept(sky.TimeS(remainder.Epoch)));
        (Epochs, ArcCount) = ByEpoch(remainders, ArcsOf(remainders));
    }

    public double[] TimesS { get; }

    /// <summary>For each time, in order of station.</summary>
    public Sighting[][] Epochs { get; }

    public int ArcCount { get; }

    /// <summary>How the satellite's clock wanders; null if it has to be left free.</summary>
    public ClockWander? Wander => clock?.Wander;

    /// <summary>A history of yaw with its whole turns counted, which wind-up remembers.</summary>
    public Yaw[] Unwrapped(double[] yawsDeg)
    {
        var yaws = new Yaw[yawsDeg.Length];
        double lastDeg = yaws.Length > 0 ? ModelledDeg(firstEpoch) : 0;
        for (int i = 0; i < yaws.Length; i++)
        {
            lastDeg += Angles.Wrap(yawsDeg[i] - lastDeg);
            yaws[i] = Yaw.Of(lastDeg);
        }

        return yaws;
    }

    /// <summary>Block IIF's clock is steady in sunlight, but a shadow moves it by as much as a turn winds the phase.</summary>
    private static bool HasThermalClock(TurnCandidate candidate) =>
        candidate.Track.Spacecraft.Block == "GPS-IIF" && candidate.Prior.Pass.Kind == TurnKind.Midnight;

    private double ModelledDeg(int epoch) => table.Epochs[epoch].YawDeg - wholeTurnsDeg;

    /// <summary>
    /// For a steady clock, the published one is put back, so that its maker's attitude has no say. The network's time scale
    /// and the clock's own drift are taken off instead.
    /// </summary>
    private double UnmodelledM(Remainder remainder)
    {
        if (clock is null)
            return remainder.ValueM;
        double driftM = clock.DriftMS * (remainder.Epoch - firstEpoch) * ObservedEpoch.GridS;
        return remainder.ValueM - table.Epochs[remainder.Epoch].ClockM + survey.Clocks.ReferenceM[remainder.Epoch] + driftM;
    }

    /// <summary>The runs of remainders that have one bias each: a station's longest arcs, cut where the clock jumps.</summary>
    private List<(int Start, int End)> ArcsOf(List<Remainder> remainders)
    {
        int[] jumpsUpTo = clock is null
            ? new int[table.Epochs.Length]
            : ClockJumps.Count(remainders, UnmodelledM, table, survey, clock.Wander);
        (int, int, int) KeyOf(Remainder remainder) => (remainder.Station, remainder.Arc, jumpsUpTo[remainder.Epoch]);
        var arcs = new List<(int Start, int End)>();
        for (int start = 0, end = 1; end <= remainders.Count; end++)
        {
            if (end < remainders.Count && KeyOf(remainders[end]) == KeyOf(remainders[start]))
                continue;
            arcs.Add((start, end));
            start = end;
        }

        var byStation = arcs.GroupBy(arc => remainders[arc.Start].Station);
        return [.. byStation.SelectMany(own => own.OrderByDescending(arc => arc.End - arc.Start).Take(MostArcsPerStation))];
    }

    /// <summary>Each arc starts at zero, to keep the numbers small.</summary>
    private (Sighting[][] Epochs, int ArcCount) ByEpoch(List<Remainder> remainders, List<(int Start, int End)> arcs)
    {
        var byEpoch = Array.ConvertAll(TimesS, _ => new List<Sighting>());
        foreach (var (number, (start, end)) in arcs.Index())
        {
            double levelM = UnmodelledM(remainders[start]);
            foreach (var remainder in remainders[start..end])
            {
                var seen = Sight(remainder, number);
                double modelledM = -seen.ResidualM(Yaw.Of(ModelledDeg(remainder.Epoch)));
                byEpoch[remainder.Epoch - firstEpoch].Add(seen with { ValueM = UnmodelledM(remainder) - levelM + modelledM });
            }
        }

        // A free clock takes up all that a lone station sees.
        return (Array.ConvertAll(byEpoch, epoch => epoch.Count > 1 || clock is not null ? epoch.ToArray() : []), arcs.Count);
    }

    /// <summary>A sighting with its partials, and a value of zero.</summary>
    private Sighting Sight(in Remainder remainder, int arcNumber)
    {
        var station = network.Stations[remainder.Station];
        ref readonly var link = ref station.To(table.Id)[remainder.Index];
        ref readonly var satellite = ref table.Epochs[link.Epoch];
        var (arc, toward) = (station.Arcs[link.Arc], station.Site.FromNorthEastUp(new(link.North, link.East, link.Up)));
        var antenna = table.AntennaAt(link.Epoch, arc.Pair);
        var (cosineM, sineM) = antenna.RangeTerms(toward.Dot(satellite.Along), toward.Dot(satellite.Normal));
        var noise = survey.NoiseOf(remainder.Station, table.Id);
        return new(remainder.Station, arcNumber, 0, cosineM, sineM, arc.NarrowLaneM, remainder.Spread, noise);
    }
}
