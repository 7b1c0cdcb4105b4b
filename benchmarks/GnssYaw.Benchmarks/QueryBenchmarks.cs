using GnssYaw.Simulation;

namespace GnssYaw.Benchmarks;

/// <summary>The library's single queries.</summary>
internal sealed class QueryBenchmarks : Benchmark
{
    public override string Name => "query";

    public override void Run(Workbench bench) => Run(bench.Day());

    private const int Queries = 1_000_000;

    private static void Run(string dayPath)
    {
        var (model, random) = (new AttitudeModel(OrbitSet.Load(dayPath)), new Random(1));
        var orbits = model.Orbits;
        (SatelliteId Satellite, Epoch Time)[] queries =
        [
            .. Enumerable
                .Range(0, Queries)
                .Select(_ =>
                    (
                        orbits.Satellites[random.Next(orbits.Satellites.Count)],
                        orbits.Start.AddSeconds(random.NextDouble() * orbits.End.SecondsSince(orbits.Start))
                    )
                ),
        ];
        double sum = 0;
        void QueryAll()
        {
            foreach (var (satellite, time) in queries)
                sum += model.At(satellite, time).YawDeg;
        }

        void ArcTangents()
        {
            foreach (var (satellite, time) in queries)
                sum += Math.Atan2(time.Nanoseconds & 0xffff, satellite.Index - 150);
        }

        QueryAll();
        long before = GC.GetAllocatedBytesForCurrentThread();
        QueryAll();
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        double[] seconds = Measure.Medians(9, () => Measure.Seconds(QueryAll), () => Measure.Seconds(ArcTangents));
        Console.WriteLine(
            $"  a random satellite and time: {seconds[0] / Queries * 1e9:F0} ns, {allocated} bytes in a million; "
                + $"{seconds[0] / seconds[1]:F1} times one atan2"
        );
        FirstQuery();
    }

    /// <summary>In the day's last recovery, the costliest thing to solve. The controller takes steps of one second.</summary>
    private static void FirstQuery()
    {
        var orbit = SimulatedOrbit.WithSunAt(new('G', 10), Samples.Day, betaDeg: 2.5, muDeg: 45);
        var arc = orbit.ToArc(Samples.Day, 86_400);
        var orbits = new OrbitSet([arc]);
        var late = new AttitudeModel(orbits)
            .Events(orbit.Satellite)
            .Last(turn => turn.End < orbits.End && turn.Kind == TurnKind.Midnight)
            .End.AddSeconds(-60);
        var controller = new SteppedController(arc.StateAt, 0.00165) { MaxRateDegS = _ => 0.0978, BiasDeg = _ => 0.5 };
        double[] seconds = Measure.Medians(
            41,
            () => Measure.Seconds(() => new AttitudeModel(orbits).At(orbit.Satellite, late)),
            () => Measure.Seconds(() => controller.Run(Samples.Day.GpsSeconds, late.GpsSeconds)));
        Console.WriteLine(
            $"  a new model's first query, at {late.RoundedToSecond()}: {seconds[0] * 1e6:F0} µs, "
                + $"{seconds[1] / seconds[0]:F0} times faster than stepping the controller to it"
        );
    }
}
