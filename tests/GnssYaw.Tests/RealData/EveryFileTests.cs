namespace GnssYaw.Tests;

/// <summary>Every orbit file of the reference data set is read, except those listed here with their reason.</summary>
public class EveryFileTests
{
    private const string Short = "too few epochs", NotGnss = "no GNSS satellite", Cut = "cut off";

    private static readonly Dictionary<string, string> Refused = new()
    {
        ["esaBHN.sp3.Z"] = Short,
        ["example-a-1.sp3"] = Short,
        ["example-a-2.sp3"] = Short,
        ["example-c-1.sp3"] = Short,
        ["example-c-2.sp3"] = Short,
        ["example-d-1.sp3"] = Short,
        ["example-d-2.sp3"] = Short,
        ["example-d-3.sp3"] = Short,
        ["example1.sp3a"] = ":28: '*' is not an SP3 line",
        ["example2.sp3a"] = ":30: '*' is not an SP3 line",
        ["exceeded-sat-count.sp3"] = Short,
        ["header.sp3"] = Cut,
        ["issue1014-days-increment.sp3"] = "'2022  1  0  0  2  0.00000000' is not a date",
        ["issue895-clock-record.sp3"] = NotGnss,
        ["issue895-header-comment.sp3"] = NotGnss,
        ["issue895-hours-increment.sp3"] = "comes after",
        ["issue895-second-digits.sp3"] = NotGnss,
        ["minimal.sp3c"] = Short,
        ["minimal.sp3d"] = Short,
        ["missing-agency.sp3"] = Short,
        ["missing-eof.sp3"] = "cut off after 1 of 192 epochs",
        ["nsgf.orb.stella.v00.sp3.gz"] = NotGnss,
        ["test_input_SP3a.sp3"] = Short,
        ["test_input_SP3c_mgex1.sp3"] = Short,
        ["test_input_SP3c_mgex2.sp3"] = NotGnss,
        ["test_input_SP3d.sp3"] = Short,
        ["truncated-line.sp3"] = Cut,
        ["truncated.sp3"] = Cut,
        ["unsupported-version.sp3"] = "version 'z'",
        ["wrong-line-identifier.sp3"] = ":13: '@@",
    };

    [Theory]
    [InlineData("sp3-oddities", 8)]
    [InlineData("orbits", 36)]
    [InlineData("navigation", 8)]
    public void Each_is_read_right_or_refused_for_a_true_reason(string folder, int readable)
    {
        string[] paths = Directory.GetFiles(ReferenceData.Data(folder));
        Assert.Equal(readable, paths.Count(path => !Refused.ContainsKey(Path.GetFileName(path))));
        foreach (string path in paths)
        {
            if (Refused.TryGetValue(Path.GetFileName(path), out string? reason))
            {
                Gnssyaw.Run("events", path).Failed(1, path, reason);
                continue;
            }

            // Read right means that each orbit is a Kepler ellipse to within the oblateness, between its nodes too.
            var orbits = OrbitSet.Load(path);
            Assert.All(orbits.Satellites.SelectMany(orbits.ArcsOf), arc =>
            {
                double[] axesM =
                [
                    .. Check.Epochs(arc.Start, arc.End, 1000).Select(time => TwoBody.SemiMajorAxisM(arc.StateAt(time))),
                ];
                Assert.True(axesM.Max() - axesM.Min() < 20_000, $"{path} {arc.Satellite}: {axesM.Max() - axesM.Min()} m");
            });
        }
    }

    [Fact]
    public void BeiDous_geostationary_messages_give_a_satellite_that_stands_still()
    {
        var arc = OrbitSet
            .Load(ReferenceData.Data("navigation/BRD400DLR_S_20230710000_01D_MN.rnx.gz"))
            .ArcsOf(new('C', 3))
            .Single();
        Assert.All(Check.Epochs(arc.Start, arc.End, 3600), time =>
        {
            var position = arc.StateAt(time).PositionM;
            Assert.Equal(110.5, Angles.Atan2(position.Y, position.X), 0.5);
            Assert.InRange(Angles.Asin(position.Unit.Z), -2.5, 2.5);
        });
    }
}
