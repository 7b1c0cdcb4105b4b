namespace GnssYaw;

/// <summary>A place on the ground with its local axes on the WGS 84 ellipsoid.</summary>
internal sealed class Site
{
    public Site(Vector3D positionM)
    {
        const double EccentricitySquared = Earth.Flattening * (2 - Earth.Flattening);
        double axialM = double.Hypot(positionM.X, positionM.Y), liftedM = positionM.Z, normalM = Earth.RadiusM;
        for (int i = 0; i < 6; i++)
        {
            double sin = liftedM / double.Hypot(axialM, liftedM);
            normalM = Earth.RadiusM / Math.Sqrt(1 - (EccentricitySquared * sin * sin));
            liftedM = positionM.Z + (normalM * EccentricitySquared * sin);
        }

        PositionM = positionM;
        HeightM = double.Hypot(axialM, liftedM) - normalM;
        Up = (positionM with { Z = liftedM }).Unit;
        East = new Vector3D(0, 1, 0).RotatedAboutZ(Math.Atan2(positionM.Y, positionM.X));
        North = Up.Cross(East);
    }

    public Vector3D PositionM { get; }

    public double HeightM { get; }

    public Vector3D North { get; }

    public Vector3D East { get; }

    public Vector3D Up { get; }

    /// <summary>Whether a position in metres lies on the Earth's surface or in the air above it.</summary>
    public static bool IsOnEarth(Vector3D positionM) => positionM.Length is > 6.3e6 and < 6.5e6;

    public double ElevationDeg(Vector3D towardSatellite) => Angles.Asin(towardSatellite.Dot(Up));

    public double AzimuthDeg(Vector3D towardSatellite) => Angles.Atan2(towardSatellite.Dot(East), towardSatellite.Dot(North));

    public Vector3D FromNorthEastUp(Vector3D local) => (North * local.X) + (East * local.Y) + (Up * local.Z);

    /// <summary>Phase wind-up in (-0.5, 0.5] cycles for an antenna that points north (Wu et al. 1993).</summary>
    public double WindUpCycles(in BodyAxes satellite, Vector3D towardSatellite)
    {
        var k = -towardSatellite;
        var sent = satellite.X - (k * k.Dot(satellite.X)) - k.Cross(satellite.Y);
        var received = North - (k * k.Dot(North)) - k.Cross(East);
        return Math.Atan2(k.Dot(sent.Cross(received)), sent.Dot(received)) / (2 * Math.PI);
    }

    /// <summary>Adds the whole cycles that bring a wind-up nearest to an earlier value.</summary>
    public static double Unwound(double cycles, double previousCycles) => cycles + Math.Round(previousCycles - cycles);
}
