namespace GnssYaw.Estimation;

/// <summary>Two carriers of one system, by their RINEX 3 band numbers, from which an ionosphere-free phase is formed.</summary>
internal sealed record SignalPair(char System, int Band1, int Band2)
{
    /// <summary>The systems that are read, in the order of <see cref="SatelliteId.Systems"/>.</summary>
    public const string Systems = "GRECJ";

    /// <summary>GLONASS has used channels -7 to 6 since 2005, and up to 24 before.</summary>
    public const int LowestChannel = -7, HighestChannel = 24;

    /// <summary>
    /// Each system's pairs, best first. The best is the one that most receivers track, so that their satellite clocks agree.
    /// </summary>
    public static readonly SignalPair[] All =
    [
        new('G', 1, 2), new('G', 1, 5),
        new('R', 1, 2), new('R', 1, 3), new('R', 4, 6),
        new('E', 1, 5), new('E', 1, 7), new('E', 1, 8), new('E', 1, 6),
        new('C', 2, 7), new('C', 2, 6), new('C', 1, 5), new('C', 2, 5), new('C', 1, 6), new('C', 1, 7),
        new('J', 1, 2), new('J', 1, 5),
    ];

    private readonly Wavelengths[] byChannel =
    [
        .. Enumerable
            .Range(LowestChannel, HighestChannel - LowestChannel + 1)
            .Select(channel => new Wavelengths(WavelengthM(System, Band1, channel), WavelengthM(System, Band2, channel))),
    ];

    /// <summary>Whether the frequency depends on a GLONASS satellite's channel.</summary>
    public bool HasChannels => System == 'R' && Band1 == 1;

    /// <summary>A band's carrier frequency; NaN if the system has no such band.</summary>
    public static double FrequencyHz(char system, int band, int channel = 0) => 1e6 * (system, band) switch
    {
        ('R', 1) => 1602 + (0.5625 * channel),
        ('R', 2) => 1246 + (0.4375 * channel),
        ('R', 3) => 1202.025,
        ('R', 4) => 1600.995,
        ('R', 6) => 1248.06,
        ('C', 2) => 1561.098,
        ('C', 6) => 1268.52,
        (_, 1) => 1575.42,
        (_, 2) => 1227.60,
        (_, 5) => 1176.45,
        (_, 6) => 1278.75,
        (_, 7) => 1207.14,
        (_, 8) => 1191.795,
        _ => double.NaN,
    };

    public Wavelengths On(int channel = 0) => byChannel[channel - LowestChannel];

    private static double WavelengthM(char system, int band, int channel) =>
        Carriers.LightMS / FrequencyHz(system, band, channel);
}

/// <summary>The wavelengths of a pair of carriers, and the combinations of an observation on them.</summary>
internal sealed class Wavelengths(double firstM, double secondM)
{
    /// <summary>The first carrier's weight in the ionosphere-free combination. The second's is one less this.</summary>
    public double FirstWeight { get; } = secondM * secondM / ((secondM * secondM) - (firstM * firstM));

    /// <summary>What a cycle on both carriers, such as a whole turn of wind-up, adds to the ionosphere-free phase.</summary>
    public double NarrowLaneM { get; } = firstM * secondM / (firstM + secondM);

    private double WideLaneM { get; } = firstM * secondM / (secondM - firstM);

    public double IonosphereFreePhaseM(in Observation seen) =>
        (seen.Phase2Cycles * secondM) + (FirstWeight * GeometryFreeM(seen));

    /// <summary>A single code keeps its metres of ionosphere. That does for the start values that code is used for.</summary>
    public double IonosphereFreeCodeM(in Observation seen) =>
        float.IsNaN(seen.Code2LessCode1M) ? seen.Code1M : seen.Code1M + ((1 - FirstWeight) * seen.Code2LessCode1M);

    public double GeometryFreeM(in Observation seen) => (seen.Phase1Cycles * firstM) - (seen.Phase2Cycles * secondM);

    /// <summary>The Melbourne-Wübbena combination; NaN with a single code.</summary>
    public double WideLaneCycles(in Observation seen) =>
        seen.Phase1Cycles - seen.Phase2Cycles - ((seen.Code1M + (seen.Code2LessCode1M * NarrowLaneM / secondM)) / WideLaneM);
}
