namespace GnssYaw.Estimation;

/// <summary>The degree-2 solid Earth tide at one instant (IERS Conventions 2010, Eq. 7.5), good to about a centimetre.</summary>
internal readonly struct SolidTide
{
    private const double Love = 0.6078, Shida = 0.0847;

    private readonly Vector3D moonM, sunM;

    public SolidTide(double timeS)
    {
        var sky = new SkyFrame(timeS);
        (moonM, sunM) = (sky.MoonPositionM(), sky.SunPositionM());
    }

    public Vector3D DisplacementM(Vector3D stationM) =>
        By(moonM, SkyFrame.MoonGmM3S2 / Earth.GmM3S2, stationM.Unit) + By(sunM, SkyFrame.SunGmM3S2 / Earth.GmM3S2, stationM.Unit);

    private static Vector3D By(Vector3D bodyM, double massRatio, Vector3D up)
    {
        double cos = bodyM.Unit.Dot(up), near = Earth.RadiusM / bodyM.Length;
        return ((up * (Love * ((1.5 * cos * cos) - 0.5))) + ((bodyM.Unit - (up * cos)) * (3 * Shida * cos)))
            * (massRatio * Earth.RadiusM * near * near * near);
    }
}
