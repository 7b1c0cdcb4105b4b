using System.Diagnostics;
using System.Globalization;

namespace GnssYaw.Benchmarks;

/// <summary>A million epochs through the Python package, against the same call from C. Run it from the root.</summary>
internal sealed class PythonBenchmark : Benchmark
{
    private const int Rounds = 21;

    public override string Name => "python";

    public override void Run(Workbench bench)
    {
        string library = Path.GetFullPath("artifacts/lib"), program = Path.Join(bench.Scratch, "million"), day = bench.Day();
        Printed("dotnet", "publish", "src/GnssYaw.Native", "-c", "Release", "-o", library, "--disable-build-servers");
        Printed("gcc", "-O2", "benchmarks/python/million.c", "-I", library, $"{library}/libgnssyaw.so", "-o", program);
        string[] fromC = ["env", $"LD_LIBRARY_PATH={library}", program, day, "G10"];
        string[] fromPython =
        [
            "env", "PYTHONPATH=python", $"GNSSYAW_LIBRARY={library}/libgnssyaw.so",
            Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3", "-B", "benchmarks/python/million.py", day, "G10",
        ];

        // The two take turns, so that a busy moment hits both alike.
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Seconds(fromC).Concat(Seconds(fromPython)).ToArray()).ToList();
        double Median(int column) => rounds.Select(round => round[column]).Order().ElementAt(Rounds / 2);
        var (fresh, reused, python) = (Median(0), Median(1), Median(2));
        Console.WriteLine($"  a million epochs: {python * 1e3:F0} ms of CPU, {python / fresh:F2} times C ({fresh * 1e3:F0} ms)");
        Console.WriteLine($"  against C writing to memory that it has used before: {python / reused:F2} ({reused * 1e3:F0} ms)");
    }

    private static IEnumerable<double> Seconds(string[] command) =>
        Printed(command).Trim().Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture));

    private static string Printed(params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..]);
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{command[0]} did not start.");
        var errors = process.StandardError.ReadToEndAsync();
        string printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? printed
            : throw new InvalidOperationException($"{string.Join(' ', command)}: {printed}{errors.Result}");
    }
}
