namespace GnssYaw.Estimation;

/// <summary>What the turns of a block say against one candidate, along the difference between it and one rival.</summary>
internal sealed class PairEvidence
{
    /// <summary>
    /// The difference of -2 log likelihood that rules a candidate out: odds of 150 to 1. It is also the most that one turn
    /// may add, so that a single jump of a clock never decides.
    /// </summary>
    public const double Decisive = 10;

    private static readonly double MostSigmasOfOneTurn = Math.Sqrt(Decisive);

    /// <summary>What orbit errors and the Sun's heat may leave in every turn alike, as an angle of yaw.</summary>
    private const double RepeatingErrorDeg = 2;

    private double cost, separation2, lawShare, northShare, share, shareWeight;

    /// <summary>The largest difference between the two attitudes in any of the turns.</summary>
    public double ApartDeg { get; private set; }

    /// <summary>By how much the rival is the likelier, in -2 log likelihood, after allowing for errors that repeat.</summary>
    public double Preference => cost / (1 + (separation2 * RepeatingSigma * RepeatingSigma));

    /// <summary>How far the clocks lie from the candidate toward the rival: 0 at the one and 1 at the other.</summary>
    public ShapeFit Share => shareWeight > 0
        ? new(share / shareWeight, Math.Sqrt((1 / shareWeight) + (RepeatingSigma * RepeatingSigma)))
        : new(0, double.PositiveInfinity);

    /// <summary>
    /// An error of the true law, and the lie of the maker's network, are the same in every turn and do not average out. This is
    /// their sigma, as a share of the difference between the two.
    /// </summary>
    private double RepeatingSigma => separation2 > 0 ? double.Hypot(lawShare, northShare) / separation2 : 0;

    public void Add(PairEvidence other)
    {
        ApartDeg = Math.Max(ApartDeg, other.ApartDeg);
        cost += other.cost;
        separation2 += other.separation2;
        lawShare += other.lawShare;
        northShare += other.northShare;
        share += other.share;
        shareWeight += other.shareWeight;
    }

    public void Add(TurnWindow window, CandidateFit candidate, CandidateFit rival, double varianceFactor)
    {
        double[] differenceM = Series.Difference(rival.SignalM, candidate.SignalM);
        double apartDeg = (differenceM.Max() - differenceM.Min()) / 2 / window.CycleM * 360;
        ApartDeg = Math.Max(ApartDeg, apartDeg);
        var found = candidate.Fit(differenceM, varianceFactor);
        if (double.IsInfinity(found.Sigma))
            return;
        double own2 = 1 / (found.Sigma * found.Sigma), ownCost = candidate.Cost(varianceFactor) - rival.Cost(varianceFactor);
        double weight = Math.Min(1, Decisive / Math.Max(own2, Math.Abs(ownCost)));
        cost += weight * ownCost;
        separation2 += weight * own2;
        lawShare += weight * own2 * double.Hypot(window.TrueSigmaDeg, RepeatingErrorDeg) / apartDeg;
        northShare += weight * own2 * candidate.NorthShareOf(differenceM);

        double capped2 = Math.Min(own2, Decisive), farthest = MostSigmasOfOneTurn / Math.Sqrt(capped2);
        share += capped2 * Math.Clamp(found.Size, -farthest, farthest);
        shareWeight += capped2;
    }
}
