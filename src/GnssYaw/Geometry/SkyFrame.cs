namespace GnssYaw;

/// <summary>The Earth's orientation at one instant, and the Sun and Moon on its axes. Polar motion is left out.</summary>
internal readonly struct SkyFrame
{
    public const double MoonGmM3S2 = 4.9028e12, SunGmM3S2 = 1.32712440e20;

    private const double AstronomicalUnitM = 1.495978707e11;
    private const double GpsOriginFromJ2000Days = -7300.5;
    private const double TerrestrialMinusGpsS = 51.184;
    private const double RadPerArcsec = Angles.RadPerDeg / 3600;

    private readonly double centuries, nutationRad, obliquityRad, obliquityNutationRad, siderealRad;

    public SkyFrame(double timeS)
        : this(timeS, LeapSeconds.AtGps(Epoch.FromGpsSeconds(timeS).ToDateTime()))
    {
    }

    public SkyFrame(double timeS, int gpsMinusUtcS)
    {
        centuries = (GpsOriginFromJ2000Days + ((timeS + TerrestrialMinusGpsS) / Epoch.SecondsPerDay)) / 36525;

        // The two largest terms of the IAU 1980 nutation; the rest stay under 0.5 arcseconds.
        double nodeDeg = 125.04452 - (1934.136261 * centuries), sunDeg = 280.4665 + (36000.7698 * centuries);
        nutationRad = ((-17.20 * Angles.Sin(nodeDeg)) - (1.32 * Angles.Sin(2 * sunDeg))) * RadPerArcsec;
        obliquityNutationRad = ((9.20 * Angles.Cos(nodeDeg)) + (0.57 * Angles.Cos(2 * sunDeg))) * RadPerArcsec;
        obliquityRad = ((84381.448 - (46.815 * centuries)) * RadPerArcsec) + obliquityNutationRad;

        // IAU 1982 mean sidereal time, plus the equation of the equinoxes.
        double days = GpsOriginFromJ2000Days + ((timeS - gpsMinusUtcS) / Epoch.SecondsPerDay);
        double meanDeg = 280.46061837 + (360.98564736629 * days) + (0.000387933 * centuries * centuries);
        siderealRad = (Angles.Positive(meanDeg) * Angles.RadPerDeg) + (nutationRad * Math.Cos(obliquityRad));
    }

    /// <summary>
    /// The largest terms of the Earth's longitude in VSOP87D: power of time, 1e-8 rad, phase, rad per millennium.
    /// </summary>
    private static ReadOnlySpan<double> LongitudeTerms =>
    [
        0, 175347046, 0, 0,
        0, 3341656, 4.6692568, 6283.07585,
        0, 34894, 4.6261, 12566.1517,
        0, 3497, 2.7441, 5753.3849,
        0, 3418, 2.8289, 3.5231,
        0, 3136, 3.6277, 77713.7715,
        0, 2676, 4.4181, 7860.4194,
        0, 2343, 6.1352, 3930.2097,
        0, 1324, 0.7425, 11506.7698,
        0, 1273, 2.0371, 529.691,
        0, 1199, 1.1096, 1577.3435,
        0, 990, 5.233, 5884.927,
        0, 902, 2.045, 26.298,
        0, 857, 3.508, 398.149,
        0, 780, 1.179, 5223.694,
        0, 753, 2.533, 5507.553,
        0, 505, 4.583, 18849.228,
        0, 492, 4.205, 775.523,
        0, 357, 2.92, 0.067,
        1, 628331966747, 0, 0,
        1, 206059, 2.678235, 6283.07585,
        1, 4303, 2.6351, 12566.1517,
        2, 52919, 0, 0,
        2, 8720, 1.0721, 6283.0758,
    ];

    /// <summary>The unit vector to the Sun, without aberration.</summary>
    public Vector3D Sun()
    {
        double millennia = centuries / 10, sum = 0;
        var terms = LongitudeTerms;
        for (int i = 0; i < terms.Length; i += 4)
            sum += Math.Pow(millennia, terms[i]) * terms[i + 1] * Math.Cos(terms[i + 2] + (terms[i + 3] * millennia));
        return FromEcliptic((sum * 1e-8) + Math.PI, 0);
    }

    public Vector3D SunPositionM() =>
        Sun() * (AstronomicalUnitM * (1.00014 - (0.01671 * Angles.Cos(357.529 + (35999.05 * centuries)))));

    public Vector3D MoonPositionM()
    {
        var moon = new MoonSeries(centuries);
        return FromEcliptic(moon.LongitudeDeg * Angles.RadPerDeg, moon.LatitudeDeg * Angles.RadPerDeg) * moon.DistanceM;
    }

    /// <summary>A vector on the mean axes of J2000, on Earth-fixed axes (IAU 1976 precession).</summary>
    public Vector3D FromJ2000(Vector3D inertial)
    {
        double zeta = centuries * (2306.2181 + (0.30188 * centuries)) * RadPerArcsec;
        double z = centuries * (2306.2181 + (1.09468 * centuries)) * RadPerArcsec;
        var (sin, cos) = Math.SinCos(centuries * (2004.3109 - (0.42665 * centuries)) * RadPerArcsec);
        var v = inertial.RotatedAboutZ(zeta);
        var meanOfDate = new Vector3D((cos * v.X) - (sin * v.Z), v.Y, (sin * v.X) + (cos * v.Z)).RotatedAboutZ(z);
        return FromEcliptic(meanOfDate.RotatedAboutX(obliquityNutationRad - obliquityRad));
    }

    private Vector3D FromEcliptic(double longitudeRad, double latitudeRad) =>
        FromEcliptic(new Vector3D(Math.Cos(latitudeRad), 0, Math.Sin(latitudeRad)).RotatedAboutZ(longitudeRad));

    private Vector3D FromEcliptic(Vector3D meanOfDate) =>
        meanOfDate.RotatedAboutZ(nutationRad).RotatedAboutX(obliquityRad).RotatedAboutZ(-siderealRad);
}
