using System.Runtime.CompilerServices;

namespace GnssYaw;

/// <summary>
/// The fast way to the quaternions of many satellites at advancing epochs; one instance serves one thread. Outside turns
/// the axes follow from position and Sun with no velocity and no angles, and all satellites share the Sun and the
/// interpolation weights. Everything else goes through <see cref="Track.AxesAt"/>, which this is tested against.
/// </summary>
internal sealed class AttitudeSweep(AttitudeModel model, IReadOnlyList<SatelliteId> satellites)
{
    private readonly Cursor[] cursors = new Cursor[satellites.Count];
    private SharedWeights weights;
    private double lastS = double.PositiveInfinity;

    /// <summary>
    /// Fills one quaternion for each satellite, with a NaN scalar where it has no orbit, and counts the others.
    /// </summary>
    public int Fill(double timeS, Span<AttitudeQuaternion> quaternions)
    {
        var sun = Sun.DirectionAt(timeS);
        bool restart = timeS < lastS;
        lastS = timeS;
        weights.MoveTo(timeS);
        int present = 0;
        for (int i = 0; i < cursors.Length; i++)
        {
            ref var cursor = ref cursors[i];
            if (restart || timeS >= cursor.UntilS)
                cursor = Locate(satellites[i], timeS);
            present += cursor.Track is null ? 0 : 1;
            if (cursor.CruiseArc is { } arc)
                quaternions[i] = CruiseAxes(weights.PositionM(arc), sun, cursor.BiasDeg).ToQuaternion();
            else
                quaternions[i] = cursor.Track?.AxesAt(timeS).ToQuaternion() ?? new(double.NaN, 0, 0, 0);
        }

        return present;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static BodyAxes CruiseAxes(Vector3D positionM, Vector3D sun, double biasDeg)
    {
        var z = positionM * (-1 / positionM.Length);
        var across = sun.Cross(positionM);
        var y = across.Unit;
        var x = y.Cross(z);
        if (biasDeg == 0)
            return new(x, y, z);
        double sinB = BiasAngle.Sine(biasDeg, across.Dot(across) / positionM.Dot(positionM)), cosB = Math.Sqrt(1 - (sinB * sinB));
        return new((x * cosB) + (y * sinB), (y * cosB) - (x * sinB), z);
    }

    private Cursor Locate(SatelliteId satellite, double timeS)
    {
        if (model.TrackAt(satellite, timeS) is not { } track)
            return new(null, null, timeS, 0);
        bool cruising = track.IsCruising(timeS, out double untilS, out double biasDeg);
        return new(track, cruising ? track.Arc as TabulatedArc : null, untilS, biasDeg);
    }

    private readonly record struct Cursor(Track? Track, TabulatedArc? CruiseArc, double UntilS, double BiasDeg);
}
