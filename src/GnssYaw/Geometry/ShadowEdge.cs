namespace GnssYaw;

/// <summary>Where the Earth's shadow is taken to begin: a value of the Earth-satellite-Sun angle E.</summary>
internal readonly record struct ShadowEdge(double? FixedDeg, double InsideLimbDeg)
{
    private const double SunRadiusDeg = 0.267;

    /// <summary>The Sun's centre on the Earth's limb.</summary>
    public static ShadowEdge MidPenumbra => new(null, 0);

    public static ShadowEdge Umbra => new(null, SunRadiusDeg);

    public static ShadowEdge Fixed(double angleDeg) => new(angleDeg, 0);

    public double AngleDeg(double radiusM) => FixedDeg ?? (Angles.Asin(Earth.RadiusM / radiusM) - InsideLimbDeg);

    public bool Covers(in SunGeometry geometry) => geometry.CosE > Angles.Cos(AngleDeg(geometry.RadiusM));
}
