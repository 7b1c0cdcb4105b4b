namespace GnssYaw.Benchmarks;

/// <summary>The day in each form that people use, against md5sum of its ORBEX, and against the last release.</summary>
internal sealed class FormatsBenchmark : Benchmark
{
    public override string Name => "formats";

    public override void Run(Workbench bench)
    {
        string day = bench.Day(), orbex = Path.Join(bench.Scratch, "day.obx");
        Measure.ProcessSeconds(bench.Program, "attitude", day, "-o", orbex);
        (string What, string Output, string[] Words)[] tasks =
        [
            ("ORBEX", "out.obx", ["attitude", day]),
            ("ORBEX in gzip", "out.obx.gz", ["attitude", day]),
            ("CSV", "out.csv", ["attitude", day]),
            ("compare", "out.txt", ["compare", orbex, "--orbit", day]),
        ];
        foreach (var (what, output, words) in tasks)
        {
            string ours = Path.Join(bench.Scratch, output), theirs = Path.Join(bench.Scratch, "released-" + output);
            double Fresh(string? program, string path)
            {
                File.Delete(path);
                return program is null ? double.NaN : Measure.ProcessSeconds([program, .. words, "-o", path]);
            }

            double[] seconds = Measure.Medians(
                21,
                () => Measure.ProcessSeconds("md5sum", orbex),
                () => Fresh(bench.Program, ours),
                () => Fresh(Workbench.Released, theirs));
            string released = File.Exists(theirs)
                ? $"; last release {seconds[2] / seconds[0]:F2} times, {Megabytes(theirs):F2} MB"
                : "";
            Console.WriteLine($"  {what}: {seconds[1] / seconds[0]:F2} times md5sum, {Megabytes(ours):F2} MB{released}");
        }
    }

    private static double Megabytes(string path) => new FileInfo(path).Length / 1e6;
}
