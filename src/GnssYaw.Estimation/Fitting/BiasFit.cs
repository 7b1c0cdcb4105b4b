namespace GnssYaw.Estimation;

/// <summary>How a bias fit treats the satellite's clock: a line through evenly spaced nodes, and an error per epoch.</summary>
/// <param name="Nodes">How many there are; none for a clock that is free at each epoch.</param>
/// <param name="EpochM2">The variance of an epoch's clock about the line.</param>
/// <param name="WalkM2PerS">How fast the nodes may leave a straight line.</param>
internal readonly record struct ClockShape(int Nodes, double EpochM2, double WalkM2PerS)
{
    private const double LeastM2 = 1e-6;

    public static ClockShape Free => new(0, double.PositiveInfinity, 0);

    /// <summary>One straight line, with the mean square by which the clock leaves the best one over a span.</summary>
    public static ClockShape Straight(ClockWander? wander, double spanS) =>
        wander is null ? Free : new(2, LeastM2 + wander.WhiteM2 + (WalkOver(wander, spanS) * spanS / 15), 1);

    /// <summary>A line that bends every few minutes, as far as the clock wanders.</summary>
    public static ClockShape Wandering(ClockWander? wander, double spanS) =>
        wander is null ? Free : new(Math.Clamp((int)(spanS / 300), 2, 40), LeastM2 + wander.WhiteM2, WalkOver(wander, spanS));

    /// <summary>The plain walk that strays as far from a straight line, over a span, as both of the clock's walks.</summary>
    private static double WalkOver(ClockWander wander, double spanS) =>
        1e-12 + wander.WalkM2PerS + (wander.RateWalkM2PerS3 * spanS * spanS / 28);
}

/// <summary>A constant bias for each arc, and the clock, by plain least squares from some epochs with a given yaw.</summary>
internal sealed class BiasFit
{
    private readonly TurnLinks links;
    private readonly Yaw[] yaws;
    private readonly ClockShape clock;
    private readonly NormalMatrix normals;
    private readonly double[] unknownsM;
    private readonly double spanS;

    /// <summary>Fits them. The unknowns are the biases, the clock's nodes, and its mean step from node to node.</summary>
    public BiasFit(TurnLinks links, Yaw[] yaws, ClockShape clock, double spanS, Func<double, bool> isUsed)
    {
        (this.links, this.yaws, this.clock, this.spanS) = (links, yaws, clock, spanS);
        unknownsM = new double[links.ArcCount + clock.Nodes + 1];
        normals = new(unknownsM.Length);
        AddPriors();
        for (int epoch = 0; epoch < links.Epochs.Length; epoch++)
        {
            if (links.Epochs[epoch].Length > 0 && isUsed(links.TimesS[epoch]))
                AddEpoch(epoch);
        }

        normals.Solve(unknownsM);
    }

    /// <summary>What the biases and the clock add to a sighting.</summary>
    public double OffsetM(in Sighting seen, int epoch)
    {
        if (clock.Nodes == 0)
            return unknownsM[seen.Arc];
        var (node, share) = NodeAt(epoch);
        return unknownsM[seen.Arc] + double.Lerp(unknownsM[node], unknownsM[node + 1], share);
    }

    /// <summary>An epoch's chi-square, and its degrees of freedom.</summary>
    public (double ChiSquare, int Degrees) MisfitAt(int epoch)
    {
        var sightings = links.Epochs[epoch];
        double weights = 1 / clock.EpochM2, sum = 0, squares = 0;
        foreach (var seen in sightings)
        {
            double weight = 1 / seen.VarianceM2(spanS), residualM = seen.ResidualM(yaws[epoch]) - OffsetM(seen, epoch);
            (weights, sum, squares) = (weights + weight, sum + (weight * residualM), squares + (weight * residualM * residualM));
        }

        return sightings.Length == 0 ? (0, 0) : (squares - (sum * sum / weights), sightings.Length - (clock.Nodes == 0 ? 1 : 0));
    }

    /// <summary>The covariance of the unknowns, of which the biases come first.</summary>
    public double[][] Covariance() =>
    [
        .. Enumerable.Range(0, unknownsM.Length).Select(place =>
        {
            double[] unit = new double[unknownsM.Length];
            unit[place] = 1;
            return normals.Solve(unit);
        }),
    ];

    /// <summary>The variance of what some sightings of an epoch have in common: their mean bias and the clock.</summary>
    public double CommonVarianceM2(Sighting[] sightings, int epoch, double[][] covariance)
    {
        if (clock.Nodes == 0)
            return double.PositiveInfinity;
        var (node, share) = NodeAt(epoch);
        (int Place, double Partial)[] terms =
            [(node, 1 - share), (node + 1, share), .. sightings.Select(seen => (seen.Arc, 1.0 / sightings.Length))];
        double varianceM2 = clock.EpochM2;
        foreach (var a in terms)
        {
            foreach (var b in terms)
                varianceM2 += a.Partial * b.Partial * covariance[a.Place][b.Place];
        }

        return varianceM2;
    }

    /// <summary>The place of the node before an epoch, and the share of the way to the next.</summary>
    private (int Node, double Share) NodeAt(int epoch)
    {
        double place = epoch * (clock.Nodes - 1.0) / links.Epochs.Length;
        return (links.ArcCount + (int)place, place - (int)place);
    }

    private void AddPriors()
    {
        for (int place = 0; place < unknownsM.Length; place++)
            normals[place, place] = EpochClocks.FreeWeight;
        double nodeStepS = links.Epochs.Length * ObservedEpoch.GridS / (clock.Nodes - 1);
        for (int node = links.ArcCount + 1; node < links.ArcCount + clock.Nodes && nodeStepS > 0; node++)
            normals.Add([node, node - 1, unknownsM.Length - 1], [1, -1, -1], 1 / (clock.WalkM2PerS * nodeStepS));
    }

    /// <summary>The epoch's own clock error is eliminated, which leaves a share of what its sightings have in common.</summary>
    private void AddEpoch(int epoch)
    {
        var sightings = links.Epochs[epoch];
        int[] arcs = Array.ConvertAll(sightings, seen => seen.Arc);
        double[] weights = Array.ConvertAll(sightings, seen => 1 / seen.VarianceM2(spanS));
        double total = weights.Sum(), withClock = total + (1 / clock.EpochM2), sum = 0;
        for (int i = 0; i < sightings.Length; i++)
            sum += weights[i] * sightings[i].ResidualM(yaws[epoch]);
        normals.Add(arcs, weights, -1 / withClock);
        for (int i = 0; i < sightings.Length; i++)
        {
            normals[arcs[i], arcs[i]] += weights[i];
            unknownsM[arcs[i]] += weights[i] * (sightings[i].ResidualM(yaws[epoch]) - (sum / withClock));
        }

        if (clock.Nodes == 0)
            return;
        var (node, share) = NodeAt(epoch);
        double kept = 1 - (total / withClock);
        normals.Add([node, node + 1], [1 - share, share], total * kept);
        foreach (var (place, partial) in new[] { (node, 1 - share), (node + 1, share) })
        {
            unknownsM[place] += partial * kept * sum;
            for (int i = 0; i < sightings.Length; i++)
                normals[place, arcs[i]] += partial * kept * weights[i];
        }
    }
}
