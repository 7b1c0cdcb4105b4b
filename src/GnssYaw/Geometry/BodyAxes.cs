using System.Runtime.CompilerServices;

namespace GnssYaw;

/// <summary>A satellite's IGS body axes, as unit vectors on Earth-fixed axes.</summary>
/// <param name="X">Toward the sunlit side in nominal attitude.</param>
/// <param name="Y">Along the solar panels.</param>
/// <param name="Z">The antenna boresight, toward the Earth's centre.</param>
public readonly record struct BodyAxes(Vector3D X, Vector3D Y, Vector3D Z)
{
    /// <summary>The ORBEX quaternion of these axes, with a scalar part that is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AttitudeQuaternion ToQuaternion()
    {
        // Each case is the quaternion times four of its largest component, which keeps the division well away from zero.
        double q0, q1, q2, q3, largest;
        if (Z.Z >= 0 && X.X >= -Y.Y)
            (q0, q1, q2, q3) = (largest = 1 + X.X + Y.Y + Z.Z, Z.Y - Y.Z, X.Z - Z.X, Y.X - X.Y);
        else if (Z.Z >= 0)
            (q0, q1, q2, q3) = (Y.X - X.Y, X.Z + Z.X, Y.Z + Z.Y, largest = 1 - X.X - Y.Y + Z.Z);
        else if (X.X > Y.Y)
            (q0, q1, q2, q3) = (Z.Y - Y.Z, largest = 1 + X.X - Y.Y - Z.Z, X.Y + Y.X, X.Z + Z.X);
        else
            (q0, q1, q2, q3) = (X.Z - Z.X, X.Y + Y.X, largest = 1 - X.X + Y.Y - Z.Z, Y.Z + Z.Y);
        double scale = Math.CopySign(0.5 / Math.Sqrt(largest), q0);
        return new(q0 * scale, q1 * scale, q2 * scale, q3 * scale);
    }

    /// <summary>A vector given in body coordinates, on Earth-fixed axes.</summary>
    internal Vector3D ToEarthFixed(Vector3D body) => (X * body.X) + (Y * body.Y) + (Z * body.Z);
}
