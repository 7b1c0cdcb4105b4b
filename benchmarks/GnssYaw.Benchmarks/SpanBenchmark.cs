namespace GnssYaw.Benchmarks;

/// <summary>Time follows the data and not the span, and memory follows neither.</summary>
internal sealed class SpanBenchmark : Benchmark
{
    public override string Name => "span";

    public override void Run(Workbench bench)
    {
        if (bench.HasData)
            DecadesApart(bench);
        string[] days = bench.SimulatedDays(30);
        string orbex = Path.Join(bench.Scratch, "days.obx");
        foreach (int count in new[] { 1, 10, 30 })
        {
            Measure.ProcessSeconds([bench.Program, "attitude", .. days[..count], "-o", orbex]);
            var (seconds, megabytes) = Measure.Cost([bench.Program, "compare", orbex, "--orbit", .. days[..count]]);
            Console.WriteLine(
                $"  compare on {count} days of 120 satellites: {seconds / count * 1e3:F0} ms a day, peak {megabytes:F0} MB");
        }

        File.Delete(orbex);
    }

    private static void DecadesApart(Workbench bench)
    {
        string early = Path.Join(bench.Data, "orbits", "emr08874.sp3");
        string late = Path.Join(bench.Data, "orbits", "IGS0OPSULT_20261811800_02D_15M_ORB.SP3");
        foreach (string format in new[] { "orbex", "csv" })
        {
            double Attitude(params string[] orbits) =>
                Measure.ProcessSeconds([bench.Program, "attitude", .. orbits, "--format", format, "-o", "/dev/null"]);
            double[] seconds = Measure.Medians(21, () => Attitude(early, late), () => Attitude(early) + Attitude(late));
            Console.WriteLine($"  orbits 29 years apart, to {format}: {seconds[0] / seconds[1]:F2} times the two alone");
        }
    }
}
