using GnssYaw.Benchmarks;

if (args is not [var program, var data, .. var names])
{
    Console.Error.WriteLine("Run benchmarks/run instead.");
    return 2;
}

string scratch = Directory.CreateTempSubdirectory("gnssyaw-benchmarks-").FullName;
try
{
    var all = typeof(Benchmark).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(Benchmark)))
        .Select(Activator.CreateInstance)
        .OfType<Benchmark>()
        .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal);
    foreach (var benchmark in all.Where(benchmark => names.Length == 0 || names.Contains(benchmark.Name)))
    {
        Console.WriteLine($"\n{benchmark.Name}");
        benchmark.Run(new(program, data, scratch));
    }
}
finally
{
    Directory.Delete(scratch, recursive: true);
}

return 0;
