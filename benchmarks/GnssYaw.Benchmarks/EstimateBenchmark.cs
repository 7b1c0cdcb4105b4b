using GnssYaw.Simulation;

namespace GnssYaw.Benchmarks;

/// <summary>The estimator on a real day against gzip -dc of its observations, and on ever larger simulated networks.</summary>
internal sealed class EstimateBenchmark : Benchmark
{
    private const int Rounds = 5;

    public override string Name => "estimate";

    public override void Run(Workbench bench)
    {
        if (bench.HasData)
            RealDay(bench);
        else
            Console.WriteLine("  No reference data set: the real day is left out.");
        SimulatedNetworks(bench);
    }

    private static void RealDay(Workbench bench)
    {
        string day = Path.Join(bench.Data, "tracking", "2020-001"), observations = Path.Join(day, "obs");
        string antex = Path.Join(bench.Data, "antex", "igs14_sats_only.atx.gz");
        string[] Estimate(string program, params string[] more) =>
            [.. Command(bench, program, observations, day, antex), .. more];
        List<(string Name, string[] Command)> runs =
            [("GPS alone", Estimate(bench.Program, "--sat", "G")), ("all systems", Estimate(bench.Program))];
        if (Workbench.Released is { } released)
            runs.Add(("the last release", Estimate(released)));

        double Unzip() => Measure.ProcessSeconds("sh", "-c", "gzip -dc \"$0\"/* > /dev/null", observations);
        double[] seconds =
            Measure.Medians(Rounds, [Unzip, .. runs.Select(run => (Func<double>)(() => Measure.ProcessSeconds(run.Command)))]);
        Console.WriteLine($"  2020-001, {Directory.GetFiles(observations).Length} stations; gzip -dc takes {seconds[0]:F2} s");
        foreach (var (run, own) in runs.Zip(seconds[1..]))
            Console.WriteLine(
                $"  {run.Name}: {own:F2} s, {own / seconds[0]:F1} times that; peak {Measure.Cost(run.Command).Megabytes:F0} MB"
            );
    }

    private static void SimulatedNetworks(Workbench bench)
    {
        var (day, folder) = (Campaign.SeededDay(1), Path.Join(bench.Scratch, "network"));
        string In(string name) => Path.Join(folder, name);
        foreach (int stations in new[] { 20, 40, 80, 160, 320 })
        {
            SimulatedNetwork.Write(folder, day, stations, seed: 1);
            string[] command = Command(bench, bench.Program, In("obs"), In("orbit.sp3"), In("antennas.atx"));
            var (seconds, megabytes) = Measure.Cost(command);
            Console.WriteLine(
                $"  {stations} simulated stations: {seconds:F1} s and {megabytes:F0} MB, "
                    + $"or {1000 * seconds / stations:F0} ms and {megabytes / stations:F1} MB each"
            );
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string[] Command(Workbench bench, string program, string observations, string orbit, string antex) =>
    [
        program, "estimate", observations, "--orbit", orbit, "--antex", antex,
        "-o", Path.Join(bench.Scratch, "rates.csv"), "--observed", Path.Join(bench.Scratch, "yaw.csv"),
    ];
}
