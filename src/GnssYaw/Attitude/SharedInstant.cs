namespace GnssYaw;

/// <summary>
/// Keeps what the satellites of one model have in common at an instant: the Sun and the interpolation weights. It gives the
/// very values of a plain query. One instance serves one thread.
/// </summary>
internal sealed class SharedInstant
{
    private SharedWeights weights;
    private double lastS = double.NaN;
    private Vector3D sun;

    public SunGeometry GeometryAt(Track track, double timeS, out OrbitState state)
    {
        if (timeS != lastS)
        {
            (lastS, sun) = (timeS, track.SunAt(timeS));
            weights.MoveTo(timeS);
        }

        state = weights.State(track.Arc);
        return SunGeometry.From(state, sun);
    }
}
