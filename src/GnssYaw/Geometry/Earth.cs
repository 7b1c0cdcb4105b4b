using System.Runtime.CompilerServices;

namespace GnssYaw;

/// <summary>The Earth's constants (WGS 84).</summary>
internal static class Earth
{
    public const double RadiusM = 6_378_137;
    public const double Flattening = 1 / 298.257223563;
    public const double GmM3S2 = 3.986004418e14;
    public const double J2 = 1.08262668e-3;
    public const double RotationRadS = 7.2921151467e-5;

    /// <summary>What the Earth's rotation adds to an Earth-fixed velocity to make it inertial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D CarriedVelocityMS(Vector3D positionM) =>
        new(-RotationRadS * positionM.Y, RotationRadS * positionM.X, 0);

    /// <summary>Gravity with the oblateness term, on any axes whose z is the pole.</summary>
    public static Vector3D GravityMS2(Vector3D positionM)
    {
        double inverseSquare = 1 / positionM.Dot(positionM);
        double central = -GmM3S2 * inverseSquare * Math.Sqrt(inverseSquare);
        double oblate = 1.5 * J2 * RadiusM * RadiusM * inverseSquare;
        double polar = 5 * positionM.Z * positionM.Z * inverseSquare;
        return (positionM * (central * (1 + (oblate * (1 - polar))))) + new Vector3D(0, 0, 2 * central * oblate * positionM.Z);
    }
}
