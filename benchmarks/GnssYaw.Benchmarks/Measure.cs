using System.Diagnostics;
using System.Globalization;

namespace GnssYaw.Benchmarks;

/// <summary>Times whole processes and pieces of code.</summary>
internal static class Measure
{
    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The median of each of several timings. They take turns, so that a busy moment hits all alike.</summary>
    public static double[] Medians(int rounds, params Func<double>[] timings)
    {
        double[][] results = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(timings, timing => timing()))];
        return [.. timings.Select((_, i) => results.Select(round => round[i]).Order().ElementAt(rounds / 2))];
    }

    public static double ProcessSeconds(params string[] command) => Seconds(() => Run(command, 0));

    /// <summary>Wall time and peak resident memory, the latter from GNU time.</summary>
    public static (double Seconds, double Megabytes) Cost(string[] command, int expectedStatus = 0)
    {
        string errors = "";
        double seconds = Seconds(() => errors = Run(["/usr/bin/time", "-f", "%M", .. command], expectedStatus));
        return (seconds, double.Parse(errors.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture) / 1024);
    }

    private static string Run(string[] command, int expectedStatus)
    {
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true }
        ) ?? throw new InvalidOperationException($"{command[0]} did not start.");
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == expectedStatus
            ? errors
            : throw new InvalidOperationException($"{string.Join(' ', command)}: {errors}");
    }
}
