namespace GnssYaw.Benchmarks;

/// <summary>A day of attitude from the native program, against md5sum of its output.</summary>
internal sealed class DayBenchmark : Benchmark
{
    public override string Name => "day";

    public override void Run(Workbench bench)
    {
        string day = bench.Day(), output = Path.Join(bench.Scratch, "out.obx");
        string[] Attitude(string step) => [bench.Program, "attitude", day, "--step", step, "-o", output];
        double Fresh(string step)
        {
            File.Delete(output);
            return Measure.ProcessSeconds(Attitude(step));
        }

        double[] seconds = Measure.Medians(
            41,
            () => Fresh("30"),
            () => Measure.ProcessSeconds("md5sum", output),
            () => Measure.ProcessSeconds(Attitude("30")),
            () => Measure.ProcessSeconds(bench.Program, "--version")
        );
        Console.WriteLine(
            $"  {File.ReadLines(output).Count(line => line.StartsWith(" ATT", StringComparison.Ordinal))} records, "
                + $"{new FileInfo(output).Length / 1e6:F1} MB"
        );
        Console.WriteLine(
            $"  to a new file: {seconds[0] * 1e3:F1} ms, {seconds[0] / seconds[1]:F2} times md5sum ({seconds[1] * 1e3:F1} "
                + $"ms); peak {Measure.Cost(Attitude("30")).Megabytes:F1} MB"
        );
        Console.WriteLine(
            $"  replacing a file: {seconds[2] / seconds[1]:F2} times md5sum; starting and stopping alone: "
                + $"{seconds[3] / seconds[1]:F2}"
        );
        Console.WriteLine(
            $"  at a step of 3 s: {Measure.Medians(5, () => Fresh("3"))[0] / seconds[0]:F1} times the time; "
                + $"peak {Measure.Cost(Attitude("3")).Megabytes:F1} MB"
        );
    }
}
