using System.IO.Compression;
using System.Text;
using GnssYaw.Simulation;

namespace GnssYaw.Benchmarks;

/// <summary>How fast oversized input is refused.</summary>
internal sealed class LimitsBenchmark : Benchmark
{
    public override string Name => "limits";

    public override void Run(Workbench bench)
    {
        string header = Samples.EclipseSeasonSp3[..Samples.EclipseSeasonSp3.IndexOf('/')],
            path = Path.Join(bench.Scratch, "hostile.sp3");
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
                ["env", "DOTNET_GCHeapHardLimit=0x20000000", bench.Program, "attitude", path],
                expectedStatus: 1
            );
            Console.WriteLine($"  {what}: refused in {seconds:F2} s, peak {megabytes:F0} MB");
        }
    }
}
