namespace GnssYaw;

/// <summary>
/// Keeps what the satellites of one model have in common at an instant: the Sun and the interpolation weights. It gives the
/// very values of a plain query. One instance serves one thread.
/// </summary>
internal sealed class SharedInstant
{
    private WeightBuffer values, slopes;
    private NodeTimes? weighted;
    private int firstNode;
    private double lastS = double.NaN;
    private Vector3D sun;

    public SunGeometry GeometryAt(Track track, double timeS, out OrbitState state)
    {
        if (timeS != lastS)
            (lastS, sun, weighted) = (timeS, track.SunAt(timeS), null);
        if (track.Arc is TabulatedArc arc && timeS >= arc.StartS && timeS <= arc.EndS)
        {
            if (weighted != arc.Times)
                (weighted, firstNode) = (arc.Times, arc.Times.Weights(timeS, values, slopes));
            state = arc.Combine(firstNode, values, slopes);
        }
        else
        {
            state = track.Arc.StateAt(timeS);
        }

        return SunGeometry.From(state, sun);
    }
}
