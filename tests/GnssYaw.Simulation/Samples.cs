namespace GnssYaw.Simulation;

/// <summary>Generates the files in samples/.</summary>
public static class Samples
{
    public static readonly Epoch Day = Epoch.FromCalendar(1997, 1, 9);

    /// <summary>One satellite with noon turns, one with shadows alone, and one out of season.</summary>
    public static List<SimulatedOrbit> EclipseSeason =>
    [
        SimulatedOrbit.WithSunAt(new('G', 1), Day, betaDeg: 35, muDeg: 100),
        SimulatedOrbit.WithSunAt(new('G', 10), Day, betaDeg: 2.5, muDeg: -60),
        SimulatedOrbit.WithSunAt(new('G', 21), Day, betaDeg: -4.4, muDeg: 140, rollDeg: 140),
    ];

    public static string EclipseSeasonSp3 => Sp3Text.Of(EclipseSeason, Day, 97, withVelocities: true);
}
