using GnssYaw.Benchmarks;

if (args is not [var program, var data, .. var names])
{
    Console.Error.WriteLine("Run benchmarks/run instead.");
    return 2;
}

string scratch = Directory.CreateTempSubdirectory("gnssyaw-benchmarks-").FullName;
try
{
    var commands = new CommandBenchmarks(program, data, scratch);
    (string Name, Action Run)[] all =
    [
        ("day", commands.Day), ("query", () => QueryBenchmarks.Run(commands.DayPath)), ("year", commands.Year),
        ("estimate", commands.Estimate), ("report", commands.Report), ("limits", commands.Limits),
    ];
    foreach (var (name, run) in all.Where(benchmark => names.Length == 0 || names.Contains(benchmark.Name)))
    {
        Console.WriteLine($"\n{name}");
        run();
    }
}
finally
{
    Directory.Delete(scratch, recursive: true);
}

return 0;
