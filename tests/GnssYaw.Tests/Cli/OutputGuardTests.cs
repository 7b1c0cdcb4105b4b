using System.Formats.Tar;
using System.IO.Compression;

namespace GnssYaw.Tests;

public sealed class OutputGuardTests : IDisposable
{
    private static readonly string Orbit = ReferenceData.Sample("eclipse-season.sp3");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("attitude")]
    [InlineData("events")]
    [InlineData("seasons")]
    [InlineData("report")]
    public void A_forgotten_output_name_costs_no_orbit(string command)
    {
        string first = scratch.Write("a.sp3", Samples.EclipseSeasonSp3);
        string second = scratch.Write("b.sp3", Samples.EclipseSeasonSp3);
        Gnssyaw.Run(command, "-o", first, second).Failed(1, "a.sp3", "would replace");
        Assert.Equal(Samples.EclipseSeasonSp3, File.ReadAllText(first));
    }

    [Theory]
    [InlineData("orbits/gbm18432.sp3.Z")]
    [InlineData("faults/brdc3050.12q")]
    [InlineData("tracking/2010-004/obs/onsa0040.10*")]
    [InlineData("clocks/COD0MGXFIN_20240900000_01D_30S_CLK_short.CLK.gz")]
    [InlineData("antex/igs14_sats_only*")]
    [InlineData("metadata/igs*.snx*")]
    public void No_kind_of_source_is_replaced_whatever_its_name(string pattern)
    {
        string folder = ReferenceData.Data(Path.GetDirectoryName(pattern)!);
        byte[] source = File.ReadAllBytes(Directory.GetFiles(folder, Path.GetFileName(pattern))[0]);
        string target = scratch.Write("out.csv", source);
        Gnssyaw.Run("attitude", Orbit, "-o", target).Failed(1, "out.csv", "would replace");
        Assert.Throws<OutputException>(() => OutputFile.Write(target, stream => stream.Write("text"u8)));
        Assert.Equal(source, File.ReadAllBytes(scratch[Assert.Single(scratch.Names)]));
    }

    [Theory]
    [InlineData("zip", false)]
    [InlineData("tar", false)]
    [InlineData("tar", true)]
    public void An_archive_of_files_is_neither_replaced_nor_taken_for_an_orbit(string format, bool inGzip)
    {
        string folder = Path.GetDirectoryName(Orbit)!, archive = scratch["orbits"];
        using (Stream file = File.Create(archive), stream = inGzip ? new GZipStream(file, CompressionLevel.Fastest) : file)
        {
            if (format == "zip")
                ZipFile.CreateFromDirectory(folder, stream);
            else
                TarFile.CreateFromDirectory(folder, stream, includeBaseDirectory: false);
        }

        byte[] before = File.ReadAllBytes(archive);
        Gnssyaw.Run("attitude", "-o", archive, Orbit).Failed(1, $"would replace a {format} archive");
        Assert.Equal(before, File.ReadAllBytes(archive));
        Gnssyaw.Run("attitude", archive).Failed(1, $"a {format} archive", "Unpack it");
    }

    [Fact]
    public void Another_programs_attitudes_give_way_only_to_attitudes()
    {
        string theirs = scratch.Write("theirs.att", CompareTests.Orbex((sample, _) => sample.Axes));
        Gnssyaw.Run("events", Orbit, "-o", theirs).Failed(1, "would replace an ORBEX");
        Gnssyaw.Run("attitude", Orbit, "--step", "900", "-o", theirs).Succeeded();
        Gnssyaw.Run("events", Orbit, "-o", theirs).Succeeded();
    }

    [Fact]
    public void An_empty_file_an_earlier_result_and_an_earlier_catalog_are_replaced()
    {
        Gnssyaw.Run("attitude", Orbit, "--sat", "G10", "-o", scratch.Write("a.sp3", "")).Succeeded();
        Gnssyaw.Run("attitude", Orbit, "--sat", "G21", "-o", scratch["a.sp3"]).Succeeded();
        Assert.Equal(new('G', 21), OrbexFile.Load(scratch["a.sp3"]).Records[0].Satellite);
        Gnssyaw.Run("catalog", "-o", scratch["catalog.txt"]).Succeeded();
        Gnssyaw.Run("catalog", "-o", scratch["catalog.txt"]).Succeeded();
        Gnssyaw.Run("events", Orbit, "-o", scratch["catalog.txt"]).Failed(1, "would replace");
    }

    [Theory]
    [InlineData("link/../a.obx", "far/a.obx")]
    [InlineData("link/../days", "far/days/GYW0MGXRAP_19970090000_01D_30S_ATT.OBX")]
    public void A_link_is_followed_before_the_step_up(string typed, string written)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows strikes out .. before it follows links.");
        Directory.CreateDirectory(scratch["far/near"]);
        Directory.CreateDirectory(scratch["far/days"]);
        Directory.CreateSymbolicLink(scratch["link"], "far/near");
        Gnssyaw.Run("attitude", Orbit, "-o", scratch[typed]).Succeeded();
        Assert.True(File.Exists(scratch[written]));
        Assert.Equal(["far", "link"], scratch.Names);
    }
}
