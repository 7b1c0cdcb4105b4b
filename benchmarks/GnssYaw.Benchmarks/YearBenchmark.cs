namespace GnssYaw.Benchmarks;

/// <summary>A year of orbits in one run, and day by day.</summary>
internal sealed class YearBenchmark : Benchmark
{
    public override string Name => "year";

    public override void Run(Workbench bench)
    {
        string output = Path.Join(bench.Scratch, "out.obx");
        string[] days = bench.SimulatedDays(365);
        var costs = Array.ConvertAll([91, 182, 365], count =>
            (Days: count, Cost: Measure.Cost([bench.Program, "attitude", .. days[..count], "-o", "/dev/null"]))
        );
        foreach (var (count, (seconds, megabytes)) in costs)
            Console.WriteLine(
                $"  {count} days of 120 satellites in one run, output discarded: {seconds:F1} s, "
                    + $"{seconds / count * 1e3:F0} ms a day, peak {megabytes:F0} MB"
            );
        Console.WriteLine(
            "  365 runs of one day each, written to disk: "
                + $"{days.Sum(day => Measure.ProcessSeconds(bench.Program, "attitude", day, "-o", output)):F1} s"
        );
    }
}
