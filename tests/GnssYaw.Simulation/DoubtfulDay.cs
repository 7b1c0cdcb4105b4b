using System.Text;
using static GnssYaw.Simulation.SimulatedClock;

namespace GnssYaw.Simulation;

/// <summary>A turn whose way the model cannot know, and the way that the simulated yaw went.</summary>
public sealed record DoubtfulTurn(YawEvent Event, TurnWay Way);

/// <summary>
/// A made-up fleet of all five systems, in which beta passes zero during the day and a coin decides each doubtful turn. The
/// shapes of the turns are the library's, but the rates are up to 10% off, the timing 10 s and the pointing a degree.
/// </summary>
public sealed class DoubtfulDay : ISimulatedFleet
{
    private const double LeadS = 6 * 3600;

    /// <summary>The first block only ties the network down. Offsets and clocks are about those of the real blocks.</summary>
    private static readonly Block[] Blocks =
    [
        new("GPS-IIR-M", 'G', 1, 24, 26_560e3, new(new(0, 0, 0.8), 0.05)),
        new("GPS-IIF", 'G', 25, 4, 26_560e3, new(new(0.394, 0, 1.5), 0.005) { ShadowDriftMS = 0.025 / 300 }),
        new("GPS-IIIA", 'G', 29, 4, 26_560e3, new(new(0.004, -0.018, 1.2), 0.005)),
        new("GPS-II", 'G', 33, 3, 26_560e3, new(new(0.279, 0, 2.5), 0.03)),
        new("GLO-M", 'R', 1, 5, 25_510e3, new(new(-0.545, 0, 2.4), 0.06)),
        new("GAL-2", 'E', 1, 6, 29_600e3, new(new(0.12, -0.01, 0.7), 0.004)),
        new("BDS-3M-CAST", 'C', 19, 6, 27_906e3, new(new(-0.2, 0, 1.4), 0.005)),
        new("QZS-2I", 'J', 1, 8, 42_164e3, new(new(0, 0, 3), 0.006)),
    ];

    private readonly AttitudeModel truth;
    private readonly Dictionary<SatelliteId, (double LateS, double AskewDeg)> errors;

    public DoubtfulDay(int seed)
    {
        var random = new Random(seed);
        Start = Epoch.Parse("2021-01-01").AddSeconds(seed * 11 % 365 * 86_400);
        Orbits = SimulatedOrbit.Constellation([.. Blocks[0].Satellites], Start, firstBetaDeg: 20);
        Orbits.AddRange(Blocks.Skip(1).SelectMany(block => block.Satellites.Select(id => InSeason(id, block, random))));
        errors = Orbits.ToDictionary(orbit => orbit.Satellite, _ => (10 * Normal(random), Normal(random)));

        var arcs = new OrbitSet(Orbits.Select(orbit => orbit.ToArc(Start.AddSeconds(-LeadS), 86_400 + (2 * LeadS))));
        var model = new AttitudeModel(arcs, Known);
        List<YawEvent> turns = [.. Blocks.Skip(1).SelectMany(block => block.Satellites).SelectMany(id => model.Events(id))];
        truth = new(arcs, Known with { Rates = turns.ConvertAll(turn => Decide(turn, random)) });
        var (first, last) = (Start.AddSeconds(3600), Start.AddSeconds(86_400 - 3600));
        Turns = turns
            .FindAll(turn => IsDoubtful(turn) && turn.Start > first && turn.End < last)
            .ConvertAll(turn => new DoubtfulTurn(turn, WayOf(turn)));
    }

    public List<SimulatedOrbit> Orbits { get; }

    public Epoch Start { get; }

    public ModelOptions Known { get; } = new() { Catalog = Catalog() };

    /// <summary>Those that lie well within the day.</summary>
    public List<DoubtfulTurn> Turns { get; }

    public double YawDeg(SimulatedOrbit orbit, double timeS) => YawDeg(orbit.Satellite, timeS);

    public double YawDeg(SatelliteId satellite, double timeS) =>
        truth.At(satellite, Epoch.FromGpsSeconds(timeS - errors[satellite].LateS)).YawDeg + errors[satellite].AskewDeg;

    public SimulatedPayload PayloadOf(SatelliteId satellite) =>
        Blocks.First(block => block.Satellites.Contains(satellite)).Payload;

    private static bool IsDoubtful(YawEvent turn) => (turn.Quality & (Quality.Ambiguous | Quality.Unpredictable)) != 0;

    private static YawRate Decide(YawEvent turn, Random random)
    {
        double rateDegS = turn.Passes[0].Settings.RateDegS * (0.9 + (0.2 * random.NextDouble()));
        var way = random.Next(2) == 0 ? TurnWay.Positive : TurnWay.Negative;
        return new(turn.Spacecraft.Svn, turn.Start, turn.End, rateDegS, 0) { Way = IsDoubtful(turn) ? way : TurnWay.None };
    }

    private static SatelliteCatalog Catalog()
    {
        var text = new StringBuilder("# gnssyaw catalog 1\ndate 2022-06-01 simulated\n");
        foreach (var block in Blocks)
        {
            foreach (var id in block.Satellites)
            {
                string svn = $"{id.System}9{id.ToString()[1..]}";
                text.Append($"prn {id} {svn} {block.Name} 2020-01-01 -\n");
                text.Append(block.Name == "GPS-II" ? $"yaw {svn} 2020-01-01 - none 0.11 simulated\n" : "");
            }
        }

        using var reader = new LineReader(new MemoryStream(Encoding.ASCII.GetBytes(text + "end\n")), "simulated catalog");
        return SatelliteCatalog.Read(reader);
    }

    /// <summary>Block IIF's noon turn is in doubt at a beta of -0.7 degrees, and an unbiased spin at any.</summary>
    private SimulatedOrbit InSeason(SatelliteId id, Block block, Random random)
    {
        double betaDeg = block.Name switch
        {
            "GPS-IIF" when id.Number % 2 == 0 => -0.7,
            "GPS-II" => 20 * (random.NextDouble() - 0.5),
            _ => 0,
        };
        var when = Start.AddSeconds(86_400 * (0.2 + (0.6 * random.NextDouble())));
        var orbit = SimulatedOrbit.WithSunAt(id, when, betaDeg, 360 * random.NextDouble(), 60 * (random.NextDouble() - 0.5));
        return orbit with { AxisM = block.AxisM };
    }

    /// <summary>From the yaw itself, summed to the end of the shadow or of the turn.</summary>
    private TurnWay WayOf(YawEvent turn)
    {
        double sweepDeg = 0;
        for (double timeS = turn.Start.GpsSeconds; timeS < (turn.ShadowExit ?? turn.End).GpsSeconds; timeS += 30)
            sweepDeg += Math.IEEERemainder(YawDeg(turn.Satellite, timeS + 30) - YawDeg(turn.Satellite, timeS), 360);
        return sweepDeg > 0 ? TurnWay.Positive : TurnWay.Negative;
    }

    private sealed record Block(string Name, char System, int First, int Count, double AxisM, SimulatedPayload Payload)
    {
        public IEnumerable<SatelliteId> Satellites => Enumerable.Range(First, Count).Select(prn => new SatelliteId(System, prn));
    }
}
