using GnssYaw.Simulation;

namespace GnssYaw.Benchmarks;

/// <summary>The orbit files of the benchmarks. Without the reference data set, simulated ones stand in for the real.</summary>
internal static class BenchmarkOrbits
{
    public static readonly Epoch YearStart = Epoch.Parse("2023-01-01");

    /// <summary>A plain SP3 of 71 satellites.</summary>
    public static string Day(this Workbench bench)
    {
        string path = Path.Join(bench.Scratch, "day.sp3");
        if (!bench.HasData)
        {
            Console.WriteLine("  No reference data set: the orbit is simulated.");
            File.WriteAllText(path, Sp3Text.Of(Constellation(71), YearStart, 288, 300));
            return path;
        }

        using var packed = new ICSharpCode.SharpZipLib.Lzw.LzwInputStream(
            File.OpenRead(Path.Join(bench.Data, "orbits", "gbm18432.sp3.Z")));
        using var plain = File.Create(path);
        packed.CopyTo(plain);
        return path;
    }

    /// <summary>Daily SP3 files of 120 satellites.</summary>
    public static string[] SimulatedDays(this Workbench bench, int count)
    {
        var orbits = Constellation(120);
        return InParallel.Map(count, day =>
        {
            string path = Path.Join(bench.Scratch, $"day-{day:D3}.sp3");
            if (!File.Exists(path))
                File.WriteAllText(path, Sp3Text.Of(orbits, YearStart.AddSeconds(day * 86_400.0), 288, 300));
            return path;
        });
    }

    public static List<SimulatedOrbit> Constellation(int count) =>
        SimulatedOrbit.Constellation(
            [
                .. SatelliteCatalog
                    .BuiltIn.Prns.Where(row => row.From <= YearStart && row.To > YearStart.AddSeconds(366 * 86_400))
                    .Select(row => row.Satellite)
                    .Take(count),
            ],
            YearStart,
            5
        );
}
