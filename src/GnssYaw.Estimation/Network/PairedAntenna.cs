namespace GnssYaw.Estimation;

/// <summary>An antenna's ionosphere-free phase centre for any pair of carriers.</summary>
internal static class PairedAntenna
{
    /// <summary>Null if the antenna has no band at all.</summary>
    public static CombinedPhaseCentre? For(this Antenna antenna, SignalPair pair) =>
        Nearest(antenna, pair.System, pair.Band1) is { } first && Nearest(antenna, pair.System, pair.Band2) is { } second
            ? new(first, second, pair.On().FirstWeight)
            : null;

    /// <summary>The band itself, or else the one nearest in frequency: most calibrations cover only GPS and GLONASS.</summary>
    private static PhaseCentre? Nearest(Antenna antenna, char system, int band)
    {
        if (antenna.Bands.TryGetValue($"{system}0{band}", out var own))
            return own;
        double wantedHz = SignalPair.FrequencyHz(system, band);
        double ApartHz(string code) =>
            code is [var letter, _, var digit]
                ? double.MinNumber(Math.Abs(SignalPair.FrequencyHz(letter, digit - '0') - wantedHz), double.MaxValue)
                : double.MaxValue;
        return antenna.Bands.Count == 0 ? null : antenna.Bands.MinBy(entry => ApartHz(entry.Key)).Value;
    }
}

/// <summary>A satellite's antenna on one pair of carriers, in the form that the model of a link needs.</summary>
internal sealed class SatelliteAntenna
{
    /// <summary>The pattern is tabulated by the sine of the nadir angle, which is under 0.3 from anywhere on the Earth.</summary>
    private const int Steps = 60, Azimuths = 12;
    private const double SinePerStep = 0.3 / Steps;

    private readonly double[] patternM = new double[Steps + 2];

    public SatelliteAntenna(CombinedPhaseCentre centre)
    {
        OffsetM = centre.OffsetM;

        // The mean over all azimuths, which no error of yaw changes.
        for (int step = 0; step < patternM.Length; step++)
        {
            for (int azimuth = 0; azimuth < Azimuths; azimuth++)
                patternM[step] += centre.VariationM(Angles.Asin(step * SinePerStep), azimuth * 360.0 / Azimuths) / Azimuths;
        }
    }

    /// <summary>On the body's axes.</summary>
    public Vector3D OffsetM { get; }

    /// <summary>The distance from the yaw axis.</summary>
    public double SidewaysM => double.Hypot(OffsetM.X, OffsetM.Y);

    public double PatternM(double sinNadir)
    {
        double place = Math.Min(sinNadir / SinePerStep, Steps);
        return double.Lerp(patternM[(int)place], patternM[(int)place + 1], place - (int)place);
    }

    /// <summary>
    /// At a yaw ψ the sideways offset adds <c>CosineM cos ψ + SineM sin ψ</c> to the range. The line of sight is given by
    /// its parts along the track and along the orbit's normal.
    /// </summary>
    public (double CosineM, double SineM) RangeTerms(double along, double normal) =>
        ((OffsetM.X * along) - (OffsetM.Y * normal), -(OffsetM.X * normal) - (OffsetM.Y * along));
}
