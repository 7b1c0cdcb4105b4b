using System.Runtime.CompilerServices;

namespace GnssYaw;

/// <summary>
/// Interpolates many arcs at one instant, with one set of weights for those that have the same epochs. It is a field of
/// its one user, and never copied.
/// </summary>
internal struct SharedWeights
{
    private WeightBuffer values, slopes;
    private NodeTimes? weighted;
    private int firstNode;
    private double timeS;

    public void MoveTo(double instantS) => (timeS, weighted) = (instantS, null);

    /// <summary>For an arc that holds the instant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D PositionM(TabulatedArc arc)
    {
        Weigh(arc.Times);
        return arc.Combine(firstNode, values[..arc.Times.WindowSize]);
    }

    /// <summary>The same as <see cref="OrbitArc.StateAt(double)"/>, for any arc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OrbitState State(OrbitArc arc)
    {
        if (arc is not TabulatedArc tabulated || timeS < arc.StartS || timeS > arc.EndS)
            return arc.StateAt(timeS);
        Weigh(tabulated.Times);
        return tabulated.Combine(firstNode, values, slopes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Weigh(NodeTimes times)
    {
        if (weighted != times)
            (weighted, firstNode) = (times, times.Weights(timeS, values, slopes));
    }
}
