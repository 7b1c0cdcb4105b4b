namespace GnssYaw;

/// <summary>Finds when the Moon covers over half of the Sun, as a satellite sees them.</summary>
internal static class MoonShadow
{
    private const double MoonRadiusM = 1_737_400, SunRadiusM = 6.957e8;

    /// <summary>More than the error of our Moon. It widens each crossing by some minutes on both sides.</summary>
    private const double MarginDeg = 0.1;

    /// <summary>The fastest that the Moon moves against the Sun: seen from the Earth, and from a satellite.</summary>
    private const double FromEarthDegS = 0.65 / 3600, FromSatelliteDegS = 0.001;

    /// <summary>The Moon's parallax from the highest orbit, with the radii of both discs.</summary>
    private const double NearNewMoonDeg = 9;
    private const double FinestStepS = 10;

    /// <summary>The crossings that reach into a span, cut to it.</summary>
    public static List<(double FromS, double ToS)> Crossings(Func<double, Vector3D> positionM, double fromS, double toS)
    {
        var crossings = new List<(double, double)>();
        double? entryS = null;
        for (double timeS = fromS; timeS < toS;)
        {
            double clearS = SecondsClear(positionM, timeS);
            if (clearS > 0 && entryS is { } sinceS)
                crossings.Add((sinceS - FinestStepS, timeS));
            entryS = clearS > 0 ? null : entryS ?? timeS;
            timeS += Math.Max(FinestStepS, clearS);
        }

        if (entryS is { } lastS)
            crossings.Add((lastS - FinestStepS, toS));
        return crossings;
    }

    /// <summary>The share of a disc that another covers, with radii and distance of centres in any one unit.</summary>
    public static double CoveredShare(double radius, double coverRadius, double distance)
    {
        if (distance >= radius + coverRadius)
            return 0;
        if (distance <= Math.Abs(radius - coverRadius))
            return Math.Min(1, coverRadius * coverRadius / (radius * radius));

        // The overlap is two circular segments on one chord.
        static double Segment(double own, double other, double distance)
        {
            double halfAngle = Math.Acos(((distance * distance) + (own * own) - (other * other)) / (2 * distance * own));
            return own * own * (halfAngle - (Math.Sin(2 * halfAngle) / 2));
        }

        return (Segment(radius, coverRadius, distance) + Segment(coverRadius, radius, distance)) / (Math.PI * radius * radius);
    }

    /// <summary>A time for which the satellite is sure to stay out of the shadow; zero if it is in it.</summary>
    private static double SecondsClear(Func<double, Vector3D> positionM, double timeS)
    {
        var sky = new SkyFrame(timeS);
        var (moonM, sunM) = (sky.MoonPositionM(), sky.SunPositionM());
        double elongationDeg = moonM.AngleToDeg(sunM);
        if (elongationDeg > NearNewMoonDeg + 1)
            return (elongationDeg - NearNewMoonDeg) / FromEarthDegS;

        var satelliteM = positionM(timeS);
        (moonM, sunM) = (moonM - satelliteM, sunM - satelliteM);
        double moonDeg = Angles.Asin(MoonRadiusM / moonM.Length), sunDeg = Angles.Asin(SunRadiusM / sunM.Length);
        double nearestDeg = Math.Max(0, moonM.AngleToDeg(sunM) - MarginDeg);
        bool isCovered = CoveredShare(sunDeg, moonDeg, nearestDeg) > 0.5;
        return isCovered ? 0 : Math.Max(FinestStepS, (nearestDeg - moonDeg) / FromSatelliteDegS);
    }
}
