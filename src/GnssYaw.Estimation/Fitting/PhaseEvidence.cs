namespace GnssYaw.Estimation;

/// <summary>
/// Carrier phase at one or more stations. The antenna's offset shows between them. Wind-up is the same at all of them, and
/// shows only against a steady clock.
/// </summary>
internal sealed class PhaseEvidence : TurnEvidence
{
    /// <summary>For the misfit, biases come from the turn and this much on either side.</summary>
    private const double MisfitFlankS = 1500;

    /// <summary>Good fits of real turns stay under two.</summary>
    private const double WorstMisfit = 3;

    /// <summary>A filter's cost grows with the cube of its stations, so a large network is dealt out to several.</summary>
    private const int MostStationsPerFilter = 16;

    private readonly TurnLinks links;
    private readonly NoiseFilter[] filters;

    public PhaseEvidence(TurnLinks links)
    {
        this.links = links;
        int[] stations = [.. links.Epochs.SelectMany(epoch => epoch).Select(seen => seen.Station).Distinct()];
        int count = (stations.Length + MostStationsPerFilter - 1) / MostStationsPerFilter;

        // The filters all see the same clock, so each may have only its share of the trust in it.
        var wander = links.Wander is { } whole
            ? new ClockWander(whole.WhiteM2 * count, whole.WalkM2PerS * count, whole.RateWalkM2PerS3 * count, whole.Grade)
            : null;
        filters = new NoiseFilter[count];
        for (int filter = 0; filter < count; filter++)
            filters[filter] = new(links, [.. stations.Where((_, i) => i % count == filter)], wander);
    }

    public override double[] TimesS => links.TimesS;

    /// <summary>The satellite takes the short way, give or take the model's errors and the sensor's own offset.</summary>
    public override double LongestRecoveryDeg => 180 + 45;

    public override double[] Whitened(double[] yawsDeg)
    {
        var (yaws, whitened, first) = (links.Unwrapped(yawsDeg), new double[filters.Sum(filter => filter.Count)], 0);
        foreach (var filter in filters)
        {
            filter.Whiten(yaws, whitened.AsSpan(first, filter.Count));
            first += filter.Count;
        }

        return whitened;
    }

    /// <summary>
    /// Never below one: a lucky fit does not make the noise smaller. A law that fits badly makes the error larger.
    /// </summary>
    public override double VarianceFactor(double[] yawsDeg, double fromS, double toS)
    {
        var isSpent = filters.SelectMany(filter => Enumerable.Range(0, filter.Count).Select(filter.IsSpent));
        var squares = Whitened(yawsDeg).Zip(isSpent, (value, spent) => spent ? (double?)null : value * value);
        return double.MaxNumber(Math.Max(1, squares.Average() ?? 1), Misfit(yawsDeg, fromS, toS));
    }

    public override double Misfit(double[] yawsDeg, double fromS, double toS)
    {
        if (Samples(fromS, toS) == 0)
            return double.NaN;
        double firstS = Math.Max(TimesS[0], fromS - MisfitFlankS), lastS = Math.Min(TimesS[^1], toS + MisfitFlankS);
        var clock = ClockShape.Straight(links.Wander, lastS - firstS);
        var fit = new BiasFit(links, links.Unwrapped(yawsDeg), clock, lastS - firstS, timeS => timeS >= firstS && timeS <= lastS);
        var parts = Within(fromS, toS).Select(fit.MisfitAt).ToList();
        return parts.Sum(part => part.ChiSquare) / parts.Sum(part => part.Degrees);
    }

    public override bool FitsBadly(double[] yawsDeg, double fromS, double toS) => Misfit(yawsDeg, fromS, toS) > WorstMisfit;

    public override int Stations(double fromS, double toS) =>
        Within(fromS, toS).SelectMany(i => links.Epochs[i]).DistinctBy(seen => seen.Station).Count();

    protected override bool HasData(int index) => links.Epochs[index].Length > 0;
}
