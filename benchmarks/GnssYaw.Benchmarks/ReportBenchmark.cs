namespace GnssYaw.Benchmarks;

/// <summary>The report of a day and of a month.</summary>
internal sealed class ReportBenchmark : Benchmark
{
    public override string Name => "report";

    public override void Run(Workbench bench)
    {
        string page = Path.Join(bench.Scratch, "report.html");
        string[] day = bench.HasData
            ? [Path.Join(bench.Data, "orbits", "COD0MGXFIN_20240900000_01D_05M_ORB.SP3.gz")]
            : bench.SimulatedDays(1);
        foreach (var (what, orbits) in new[] { ("a day", day), ("30 simulated days", bench.SimulatedDays(30)) })
            Console.WriteLine(
                $"  {what} of 120 satellites: {Measure.ProcessSeconds([bench.Program, "report", .. orbits, "-o", page]):F2} s, "
                    + $"{new FileInfo(page).Length / 1e6:F1} MB"
            );
    }
}
