using System.Text;
using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>
/// For each format, a small clean file and a way to read it that exercises what was read and sums it up as text.
/// </summary>
internal static class EveryReader
{
    public static readonly Dictionary<string, (string Text, Func<LineReader, string> Read)> ByName = new()
    {
        ["SP3"] = (Sp3Text.Of(Samples.EclipseSeason, Samples.Day, 20), Orbit),
        ["navigation 2"] = (NavigationText.Daily("G05", "2.11"), Orbit),
        ["navigation 4"] = (NavigationText.Daily("C20", "4.00"), Orbit),
        ["SINEX"] = (CatalogTests.Sinex, Catalog),
        ["catalog"] = (
            "# gnssyaw catalog 1\n# made up\ndate 1997-01-20 test\nprn G10 G040 GPS-IIA 1996-07-16 -\nyaw G040 1996-07-16 - minus 0.11 x\nsteers G040 1997-01-10 GPS-IIF x\nend\n",
            Catalog
        ),
        ["ANTEX"] = (CorrectionTests.Antex, reader =>
            string.Join(
                '|',
                new AntexReader(reader)
                    .Read()
                    .Select(antenna =>
                        (
                            antenna.Svn,
                            antenna.From.Nanoseconds,
                            antenna.PhaseCentreFor('G')?.OffsetM,
                            antenna.PhaseCentreFor('G')?.VariationM(7, 10)
                        )
                    )
            )
        ),
        ["ORBEX"] = (CompareTests.Orbex((sample, _) => sample.Axes, stepS: 9000), reader =>
            string.Join('|', new OrbexReader(reader).Read().Records)
        ),
        ["yaw rates"] = (YawRateFileTests.Version1, reader => string.Join('|', YawRateFile.Read(reader))),
        ["observed yaw"] = ("time,sat,yaw_observed_deg,sigma_deg,quality\n1997-01-09T01:00:00,G10,12.5,3,ok\n", reader =>
            string.Join('|', ObservedYawFile.Read(reader))
        ),
        ["clocks"] = (RinexText.Clocks, reader =>
            string.Join('|', new RinexClockReader(reader, 0).Read().Nodes.SelectMany(nodes => nodes ?? []))
        ),
        ["observations 2"] = (RinexText.Write(2, compact: false), Observations),
        ["observations 3"] = (RinexText.Write(3, compact: false), Observations),
        ["compact 1"] = (RinexText.Write(2, compact: true), Observations),
        ["compact 3"] = (RinexText.Write(3, compact: true), Observations),
    };

    public static string Read(string name, byte[] bytes)
    {
        using var reader = new LineReader(new MemoryStream(bytes), "test");
        return ByName[name].Read(reader);
    }

    public static byte[] Clean(string name) => Encoding.UTF8.GetBytes(ByName[name].Text);

    /// <summary>The Unix compress format with literal codes only, cleared before the codes would widen.</summary>
    public static byte[] Compress(byte[] bytes)
    {
        int[] codes =
        [
            .. bytes.Chunk(247).SelectMany(chunk => chunk.Select(b => (int)b).Concat(chunk.Length == 247 ? [256] : [])),
        ];
        byte[] packed = new byte[((9 * codes.Length) + 7) / 8];
        for (int bit = 0; bit < 9 * codes.Length; bit++)
            packed[bit / 8] |= (byte)(((codes[bit / 9] >> (bit % 9)) & 1) << (bit % 8));
        return [0x1f, 0x9d, 0x90, .. packed];
    }

    private static string Observations(LineReader reader)
    {
        var file = ObservationReader.Read(reader);
        return string.Join('|', RinexText.Flatten(file)) + string.Concat(file.Warnings);
    }

    private static string Orbit(LineReader reader) => Yaws(new(OrbitJoiner.Join([OrbitFile.Read(reader)])));

    private static string Catalog(LineReader reader) =>
        Yaws(
            new(
                new([Samples.EclipseSeason[1].ToArc(Samples.Day, 86_400, 1800)]),
                new() { Catalog = SatelliteCatalog.Read(reader) }
            )
        );

    private static string Yaws(AttitudeModel model) => string.Join('|', model.Warnings.Concat(
        from track in model.Orbits.Satellites.SelectMany(model.TracksOf)
        from part in new[] { 0, 0.09, 0.4, 1 }
        let sample = track.Sample(double.Lerp(track.FromS, track.ToS, part))
        select double.IsFinite(sample.YawDeg + sample.SigmaDeg)
            ? $"{sample.Spacecraft} {sample.YawDeg}"
            : throw new InvalidOperationException("The yaw is not a number.")
            )
        );
}
