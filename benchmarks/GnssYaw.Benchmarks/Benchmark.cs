namespace GnssYaw.Benchmarks;

/// <summary>Where a benchmark finds the native program and the reference data, and where it may write.</summary>
internal sealed record Workbench(string Program, string Data, string Scratch)
{
    public bool HasData => Directory.Exists(Data);

    /// <summary>The native program of the last release, if benchmarks/run could build it.</summary>
    public static string? Released =>
        Environment.GetEnvironmentVariable("GNSSYAW_RELEASED") is { Length: > 0 } path ? path : null;
}

/// <summary>One benchmark. Every class that derives from this one is found and run.</summary>
internal abstract class Benchmark
{
    /// <summary>The word that chooses it on the command line.</summary>
    public abstract string Name { get; }

    public abstract void Run(Workbench bench);
}
