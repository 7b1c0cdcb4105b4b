using System.IO.Compression;
using System.Text;
using GnssYaw.Simulation;

namespace GnssYaw.Benchmarks;

/// <summary>A day's audit against attitude and against unpacking its clocks, and the memory of a year.</summary>
internal sealed class AuditBenchmark : Benchmark
{
    public override string Name => "audit";

    public override void Run(Workbench bench)
    {
        var product = new SimulatedProduct(BenchmarkOrbits.Constellation(120), BenchmarkOrbits.YearStart);
        string[] days = InParallel.Map(365, day => Write(bench, $"product-{day:D3}.sp3", product.Sp3(day)));
        if (bench.HasData)
        {
            string wuhan = Path.Join(bench.Data, "clocks", "WUM0MGXRAP_20220750000_01D_");
            AgainstAttitude(bench, Path.Join(bench.Data, "orbits", "COD0MGXFIN_20240900000_01D_05M_ORB.SP3.gz"));
            AgainstUnpacking(bench, wuhan + "05M_ORB.SP3.gz", wuhan + "30S_CLK.CLK.gz");
        }

        AgainstAttitude(bench, days[0]);
        AgainstUnpacking(bench, days[0], Write(bench, "product.clk.gz", product.RinexClocks(30)));
        foreach (int count in (int[])[14, 91, 365])
        {
            string turns = Path.Join(bench.Scratch, "turns.csv");
            var (seconds, megabytes) = Measure.Cost([bench.Program, "audit", .. days[..count], "--turns", turns]);
            Console.WriteLine(
                $"  {count} simulated days of 120 satellites, {File.ReadLines(turns).Count() - 1} turns: {seconds:F1} s, "
                    + $"peak {megabytes:F0} MB");
        }
    }

    private static void AgainstAttitude(Workbench bench, string orbit) => Compare(
        Path.GetFileName(orbit),
        [bench.Program, "audit", orbit],
        "attitude",
        [bench.Program, "attitude", orbit, "-o", Path.Join(bench.Scratch, "out.obx")]);

    private static void AgainstUnpacking(Workbench bench, string orbit, string clocks) => Compare(
        Path.GetFileName(clocks), [bench.Program, "audit", orbit, "--clock", clocks], "gzip -dc", ["gzip", "-dc", clocks]);

    private static void Compare(string input, string[] audit, string name, string[] yardstick)
    {
        static double Discarding(string[] command) =>
            Measure.ProcessSeconds(["sh", "-c", "exec \"$@\" > /dev/null", "sh", .. command]);
        double[] seconds = Measure.Medians(21, () => Discarding(audit), () => Discarding(yardstick));
        Console.WriteLine($"  {input}: {seconds[0] * 1e3:F0} ms, {seconds[0] / seconds[1]:F2} times {name}");
    }

    private static string Write(Workbench bench, string name, string text)
    {
        string path = Path.Join(bench.Scratch, name);
        using var file = File.Create(path);
        bool isPacked = name.EndsWith(".gz", StringComparison.Ordinal);
        using Stream stream = isPacked ? new GZipStream(file, CompressionLevel.Optimal) : file;
        stream.Write(Encoding.UTF8.GetBytes(text));
        return path;
    }
}
