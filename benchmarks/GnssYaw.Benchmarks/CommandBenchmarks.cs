using System.IO.Compression;
using System.Text;
using GnssYaw.Simulation;

namespace GnssYaw.Benchmarks;

/// <summary>
/// Whole runs of the native program. Without the reference data set, simulated files stand in for the real ones.
/// </summary>
internal sealed class CommandBenchmarks
{
    private static readonly Epoch YearStart = Epoch.Parse("2023-01-01");

    private readonly string program, data, scratch, output;

    public CommandBenchmarks(string program, string data, string scratch)
    {
        (this.program, this.data, this.scratch, output) = (program, data, scratch, Path.Join(scratch, "out.obx"));
        DayPath = Path.Join(scratch, "day.sp3");
        Console.WriteLine(HasData ? $"Real files from {data}." : "No reference data set: all files are simulated.");
        if (!HasData)
        {
            File.WriteAllText(DayPath, Sp3Text.Of(Constellation(71), YearStart, 288, 300));
            return;
        }

        using var packed = new ICSharpCode.SharpZipLib.Lzw.LzwInputStream(
            File.OpenRead(Path.Join(data, "orbits", "gbm18432.sp3.Z"))
        );
        using var plain = File.Create(DayPath);
        packed.CopyTo(plain);
    }

    public string DayPath { get; }

    private bool HasData => Directory.Exists(data);

    public void Day()
    {
        string[] Attitude(string step) => [program, "attitude", DayPath, "--step", step, "-o", output];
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
            () => Measure.ProcessSeconds(program, "--version")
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

    public void Year()
    {
        string[] days = Days(365);
        var costs = Array.ConvertAll([91, 182, 365], count =>
            (Days: count, Cost: Measure.Cost([program, "attitude", .. days[..count], "-o", "/dev/null"]))
        );
        foreach (var (count, (seconds, megabytes)) in costs)
            Console.WriteLine(
                $"  {count} days of 120 satellites in one run, output discarded: {seconds:F1} s, "
                    + $"{seconds / count * 1e3:F0} ms a day, peak {megabytes:F0} MB"
            );
        Console.WriteLine(
            "  365 runs of one day each, written to disk: "
                + $"{days.Sum(day => Measure.ProcessSeconds(program, "attitude", day, "-o", output)):F1} s"
        );
    }

    public void Estimate()
    {
        string folder = HasData ? Path.Join(data, "tracking", "2020-001") : Path.Join(scratch, "tracking");
        if (!HasData)
            SimulatedNetwork.Write(folder, Campaign.SeededDay(1), stations: 32, seed: 1);
        string antex = HasData ? Path.Join(data, "antex", "igs14_sats_only.atx.gz") : Path.Join(folder, "antennas.atx");
        string[] stations = [.. Directory.GetFiles(Path.Join(folder, "obs")).Order()];
        foreach (int every in new[] { 8, 4, 2, 1 })
        {
            string[] some = [.. stations.Where((_, i) => i % every == 0)];
            var (seconds, megabytes) = Measure.Cost([
                program,
                "estimate",
                .. some,
                "--orbit",
                folder,
                "--antex",
                antex,
                "-o",
                "/dev/null",
            ]);
            Console.WriteLine(
                $"  {some.Length} stations: {seconds:F1} s, {seconds / some.Length:F2} s a station, peak {megabytes:F0} MB"
            );
        }
    }

    public void Report()
    {
        string page = Path.Join(scratch, "report.html");
        string[] day = HasData ? [Path.Join(data, "orbits", "COD0MGXFIN_20240900000_01D_05M_ORB.SP3.gz")] : Days(1);
        foreach (var (what, orbits) in new[] { ("a day", day), ("30 simulated days", Days(30)) })
            Console.WriteLine(
                $"  {what} of 120 satellites: {Measure.ProcessSeconds([program, "report", .. orbits, "-o", page]):F2} s, "
                    + $"{new FileInfo(page).Length / 1e6:F1} MB"
            );
    }

    public void Limits()
    {
        string header = Samples.EclipseSeasonSp3[..Samples.EclipseSeasonSp3.IndexOf('/')],
            path = Path.Join(scratch, "hostile.sp3");
        foreach (
            var (what, filler, packs) in new[]
            {
                ("2 GB of blank lines in gzip", "\n", true),
                ("2 GB of comments in gzip", "/* x\n", true),
                ("a line of 2 GB", "x", false),
            }
        )
        {
            byte[] block = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(filler, (1 << 20) / filler.Length)));
            using (Stream file = File.Create(path), stream = packs ? new GZipStream(file, CompressionLevel.Optimal) : file)
            {
                stream.Write(Encoding.ASCII.GetBytes(header));
                for (int i = 0; i < 2048; i++)
                    stream.Write(block);
            }

            var (seconds, megabytes) = Measure.Cost(
                ["env", "DOTNET_GCHeapHardLimit=0x20000000", program, "attitude", path],
                expectedStatus: 1
            );
            Console.WriteLine($"  {what}: refused in {seconds:F2} s, peak {megabytes:F0} MB");
        }
    }

    private static List<SimulatedOrbit> Constellation(int count) =>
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

    private string[] Days(int count)
    {
        var orbits = Constellation(120);
        return InParallel.Map(count, day =>
        {
            string path = Path.Join(scratch, $"day-{day:D3}.sp3");
            if (!File.Exists(path))
                File.WriteAllText(path, Sp3Text.Of(orbits, YearStart.AddSeconds(day * 86_400.0), 288, 300));
            return path;
        });
    }
}
