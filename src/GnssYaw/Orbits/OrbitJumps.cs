namespace GnssYaw;

/// <summary>Finds steps that gravity cannot explain: a PRN handed to another spacecraft, a bad join, a damaged digit.</summary>
internal static class OrbitJumps
{
    private const double SmallestJumpM = 1000;

    /// <summary>For each node, whether the orbit jumps on the way to it; null if it jumps nowhere.</summary>
    public static bool[]? Find(ReadOnlySpan<OrbitNode> nodes, double longestStepS)
    {
        Span<double> excess = nodes.Length <= 512 ? stackalloc double[nodes.Length] : new double[nodes.Length];
        excess.Fill(double.NaN);
        var stencil = new MotionStencil();
        bool suspect = false;
        for (int i = 1; i < nodes.Length - 1; i++)
        {
            if (nodes[i].TimeS - nodes[i - 1].TimeS > longestStepS || nodes[i + 1].TimeS - nodes[i].TimeS > longestStepS ||
                nodes[i].AfterManoeuvre || nodes[i + 1].AfterManoeuvre)
            {
                continue;
            }

            excess[i] = stencil.UnexplainedM(nodes.Slice(i - 1, 3)).Length / (SmallestJumpM + stencil.TruncationM);
            suspect |= excess[i] > 1;
        }

        if (!suspect)
            return null;

        // An idealised orbit may break the law of gravity everywhere; only what stands out from the rest is a jump.
        double[] sorted = [.. excess.ToArray().Where(double.IsFinite).Order()];
        double limit = Math.Clamp(5 * sorted[sorted.Length / 2], 1, 100);

        // A jump spoils the test on both its sides, or on the only side that could be tested.
        bool[] jumps = new bool[nodes.Length];
        for (int i = 1; i < nodes.Length; i++)
            jumps[i] = (excess[i] > limit && !(excess[i - 1] <= limit)) || (excess[i - 1] > limit && double.IsNaN(excess[i]));
        return jumps;
    }
}

/// <summary>Numerov's relation between three positions and the gravity at them, for any two steps.</summary>
internal sealed class MotionStencil
{
    private double beforeS, afterS, weightBefore, weightMiddle, weightAfter;
    private (double Sin, double Cos) turnBefore, turnAfter;

    /// <summary>A bound on what the relation itself missed in the last call.</summary>
    public double TruncationM { get; private set; }

    /// <summary>
    /// The part of the path's bend that the Earth's gravity leaves open: about the step squared times the force.
    /// </summary>
    public Vector3D UnexplainedM(ReadOnlySpan<OrbitNode> three)
    {
        Prepare(three[1].TimeS - three[0].TimeS, three[2].TimeS - three[1].TimeS);
        var before = three[0].PositionM.RotatedAboutZ(turnBefore.Sin, turnBefore.Cos);
        var middle = three[1].PositionM;
        var after = three[2].PositionM.RotatedAboutZ(turnAfter.Sin, turnAfter.Cos);
        var gravity = Earth.GravityMS2(middle);
        double longestS = Math.Max(beforeS, afterS), radiusM = middle.Length;
        double angleSquared = gravity.Length / radiusM * longestS * longestS;
        TruncationM = 0.05 * radiusM * angleSquared * angleSquared;
        var bend = (((after - middle) * beforeS) + ((before - middle) * afterS)) * (2 / (beforeS + afterS));
        return bend
            - (Earth.GravityMS2(before) * weightBefore)
            - (gravity * weightMiddle)
            - (Earth.GravityMS2(after) * weightAfter);
    }

    private void Prepare(double h, double k)
    {
        if (h == beforeS && k == afterS)
            return;
        (beforeS, afterS) = (h, k);
        turnBefore = Math.SinCos(-Earth.RotationRadS * h);
        turnAfter = Math.SinCos(Earth.RotationRadS * k);
        weightBefore = k * ((h * h) + (h * k) - (k * k)) / (6 * (h + k));
        weightAfter = h * ((k * k) + (h * k) - (h * h)) / (6 * (h + k));
        weightMiddle = (h * k) - weightBefore - weightAfter;
    }
}
