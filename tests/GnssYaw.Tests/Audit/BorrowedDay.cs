using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>One day's turns, with the real clocks of another day's satellites, which had no turn, laid under them.</summary>
internal sealed class BorrowedDay
{
    /// <summary>The blocks whose clocks are steady.</summary>
    public static readonly string[] SteadyBlocks =
        ["GPS-IIF", "GPS-IIIA", "GAL-1", "GAL-2", "BDS-3M-CAST", "BDS-3M-SECM-A", "BDS-3M-SECM-B", "BDS-3I"];

    /// <summary>The blocks that get simulated orbits, the largest beta of their turns, and the size of their orbits.</summary>
    private static readonly (string Block, double BetaLimitDeg, double AxisM)[] Planes =
    [
        ("GPS-IIF", 4, 26_560_000),
        ("GPS-IIIA", 5.8, 26_560_000),
        ("GAL-1", 2, 29_600_000),
        ("GAL-2", 4.1, 29_600_000),
        ("BDS-3M-CAST", 3, 27_906_000),
        ("BDS-3M-SECM-A", 3, 27_906_000),
        ("BDS-3M-SECM-B", 3, 27_906_000),
        ("BDS-3I", 3, 42_164_000),
        ("BDS-2I", 3, 42_164_000),
        ("QZS-2I", 4, 42_164_000),
        ("GLO-M", 14, 25_510_000),
    ];

    private static readonly Lazy<OrbitSet[]> RealOrbits = new(() => Array.ConvertAll(
        [
            "orbits/COD0MGXFIN_20230500000_01D_05M_ORB.SP3.gz",
            "orbits/COD0MGXFIN_20240900000_01D_05M_ORB.SP3.gz",
            "clocks/WUM0MGXRAP_20220750000_01D_05M_ORB.SP3.gz",
            "orbits/WUM0MGXRAP_20243280000_01D_05M_ORB.SP3.gz",
            "tracking/2016-002/gbm18776.sp3.gz",
            "orbits/com18821.sp3",
            "orbits/com18823.sp3",
            "orbits/GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz",
        ],
        name => OrbitSet.Load(ReferenceData.Data(name))));

    private readonly List<QuietClock> others;
    private readonly double startS;

    /// <summary>Every fourth day has real orbits. The rest are simulated, to reach every block and beta.</summary>
    public BorrowedDay(int seed)
    {
        var random = new Random(seed);
        var product = QuietClocks.All[seed % QuietClocks.All.Length];
        Orbits = seed % 4 == 0 ? RealOrbits.Value[random.Next(RealOrbits.Value.Length)] : Simulated(random);
        (Truth, StepS, startS) = (new(Orbits), product.StepS, Orbits.Start.GpsSeconds);
        others = [.. product.Clocks.OrderBy(_ => random.Next())];
        foreach (var satellite in Orbits.Satellites)
        {
            string block = Truth.Events(satellite) is [var first, ..] ? first.Spacecraft.Block : "";
            if (block.Length > 0 && others.Find(clock => clock.Block == block) is { } taken)
            {
                Clocks[satellite] = taken;
                others.Remove(taken);
            }
        }
    }

    public OrbitSet Orbits { get; }

    public AttitudeModel Truth { get; }

    public double StepS { get; }

    /// <summary>The turning satellites, each with a clock of its own block.</summary>
    public Dictionary<SatelliteId, QuietClock> Clocks { get; } = [];

    public double[] TimesS(SatelliteId satellite) => Array.ConvertAll(Clocks[satellite].Nodes, node => startS + node.TimeS);

    /// <summary>Audits the day, with something added to each turning satellite's clock.</summary>
    public ClockAudit Audit(Func<SatelliteId, double[]> addedM)
    {
        var file = new ClockFile("borrowed") { StartS = startS, EndS = startS + 86_400 };
        foreach (var (satellite, clock) in Clocks)
        {
            ClockNode Laid(ClockNode node, double moreM) => new(startS + node.TimeS, node.OffsetS + (moreM / Carriers.LightMS));
            file.Nodes[satellite.Index] = [.. clock.Nodes.Zip(addedM(satellite), Laid)];
        }

        ClockNode Moved(ClockNode node) => node with { TimeS = startS + node.TimeS };

        // The product's other clocks go under numbers that no satellite has, to serve as its reference.
        foreach (var (place, clock) in others.Take(99).Index())
            file.Nodes[new SatelliteId('I', place + 1).Index] = [.. clock.Nodes.Select(Moved)];
        var (audit, candidates) = (new ProductAudit([.. Clocks.Keys], null), new Candidates(Orbits, new()));
        foreach (var day in AuditDay.Within(Orbits.Start, Orbits.End, Orbits.Start, Orbits.End))
            audit.Add(day, candidates, new([file]));
        return new(audit.Blocks, [], []);
    }

    /// <summary>Of each block, one plane is in its season: up to a third of the satellites, at about the same beta.</summary>
    private static OrbitSet Simulated(Random random)
    {
        var day = Epoch.FromCalendar(2024, 1, 1).AddSeconds(86_400 * random.Next(360));
        var satellites = SatelliteCatalog.BuiltIn.Prns.Select(row => row.Satellite).Distinct().Order().ToList();
        var arcs = new List<OrbitArc>();
        foreach (var (block, betaLimitDeg, axisM) in Planes)
        {
            var own = satellites.FindAll(satellite => SatelliteCatalog.BuiltIn.Find(satellite, day)?.Block == block);
            double betaDeg = random.Between(-betaLimitDeg, betaLimitDeg), rollDeg = random.Between(35, 145);
            foreach (var satellite in own.Take(random.Next(1, ((own.Count + 2) / 3) + 1)))
            {
                double muDeg = random.Between(0, 360);
                var orbit = SimulatedOrbit.WithSunAt(satellite, day.AddSeconds(43_200), betaDeg, muDeg, rollDeg);
                arcs.Add((orbit with { AxisM = axisM }).ToArc(day, 86_400));
            }
        }

        return new(arcs);
    }
}
