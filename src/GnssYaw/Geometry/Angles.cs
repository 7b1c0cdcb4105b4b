using System.Runtime.CompilerServices;

namespace GnssYaw;

/// <summary>Trigonometry in degrees, the unit of every published yaw law.</summary>
internal static class Angles
{
    public const double DegPerRad = 180 / Math.PI;
    public const double RadPerDeg = Math.PI / 180;

    /// <summary>Into (-180, 180].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Wrap(double deg) => deg is > -180 and <= 180 ? deg : deg - (360 * Math.Ceiling((deg - 180) / 360));

    /// <summary>Into [0, 360).</summary>
    public static double Positive(double deg) => deg - (360 * Math.Floor(deg / 360));

    /// <summary>The signed angle swept from one yaw to another when turning in a given direction.</summary>
    public static double Sweep(double fromDeg, double toDeg, int direction) =>
        direction * Positive(direction * (toDeg - fromDeg));

    /// <summary>FORTRAN's SIGN: zero counts as positive.</summary>
    public static int Sign(double value) => value >= 0 ? 1 : -1;

    public static double Sin(double deg) => Math.Sin(deg * RadPerDeg);

    public static double Cos(double deg) => Math.Cos(deg * RadPerDeg);

    public static double Tan(double deg) => Math.Tan(deg * RadPerDeg);

    public static double Asin(double sine) => Math.Asin(Math.Clamp(sine, -1, 1)) * DegPerRad;

    public static double Atan2(double y, double x) => Math.Atan2(y, x) * DegPerRad;
}
