using System.IO.Compression;
using System.Text.RegularExpressions;

namespace GnssYaw.Tests;

public class BroadcastOrbitTests
{
    [Theory]
    [InlineData("brdc0910.09n.gz", "esa15253.sp3")]
    [InlineData("brdc0910.09g.gz", "igl15253.sp3")]
    [InlineData("brdc0320.16g.gz", "com18821.sp3")]
    [InlineData("BRDC00IGN_R_20190140000_01D_GN.rnx.gz", "ESA0MGNFIN_20190140000_01D_05M_ORB.SP3.gz")]
    [InlineData("ESBC00DNK_R_20201770000_01D_MN.rnx.gz", "GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz")]
    [InlineData("ESBC00DNK_R_20201770000_01D_MN.rnx.gz", "Sta21114.sp3.gz")]
    public void Yaw_from_broadcast_orbits_matches_yaw_from_precise_ones(string navigation, string sp3)
    {
        var broadcast = new AttitudeModel(OrbitSet.Load(ReferenceData.Data("navigation/" + navigation)));
        var precise = new AttitudeModel(OrbitSet.Load(ReferenceData.Orbit(sp3)));
        var pairs = new List<(char System, double ApartDeg, double ApartM)>();
        foreach (var satellite in broadcast.Orbits.Satellites)
        {
            foreach (var time in Check.Epochs(precise.Orbits.Start, precise.Orbits.End, 30))
            {
                if (broadcast.TryAt(satellite, time, out var a) && precise.TryAt(satellite, time, out var b))
                    pairs.Add(
                        (satellite.System, Check.Apart(a.YawDeg, b.YawDeg), (a.State.PositionM - b.State.PositionM).Length)
                    );
            }
        }

        double share = pairs.Count(pair => pair.ApartDeg <= 0.5) / (double)pairs.Count;
        Check.Report(
            $"{navigation} against {sp3}: {pairs.Count} records, {share:P3} within 0.5 deg, "
                + $"worst {pairs.Max(pair => pair.ApartDeg):F3} deg, {pairs.Max(p => p.ApartM):F0} m"
        );
        Assert.True(pairs.Count > 40_000);
        Assert.InRange(share, 0.999, 1);

        // Broadcast orbits are good to metres. A second's error in a time scale would show as kilometres.
        Assert.All(pairs.GroupBy(pair => pair.System), system =>
            Assert.InRange(system.Select(pair => pair.ApartM).Order().ElementAt(system.Count() / 2), 0, 20)
        );
    }

    [Fact]
    public void Runs_under_the_number_of_the_antipodal_satellite_are_dropped_and_named()
    {
        var orbits = OrbitSet.Load(ReferenceData.Data("faults/BRDC00IGS_R_20240010000_01D_MN.rnx.gz"));
        var model = new AttitudeModel(orbits);
        Check.Angle(61.7, model.At(new('R', 13), Epoch.Parse("2024-01-01T06:00")).YawDeg, 0.1);
        Check.Angle(117.6, model.At(new('R', 9), Epoch.Parse("2024-01-01T06:00")).YawDeg, 0.1);
        Assert.Contains(orbits.Notes, note => Regex.IsMatch(note.Text, "^R13 has 7 ephemerides .* is that of R09"));
        Assert.DoesNotContain(orbits.Notes, note => note.Text.Contains("jump", StringComparison.Ordinal));
        Assert.All(orbits.Satellites.SelectMany(orbits.ArcsOf), arc =>
        {
            // Beta moves by about a degree a day, or 0.004 degrees in five minutes.
            double[] betasDeg = [.. Check.Epochs(arc.Start, arc.End, 300).Select(time => model.At(arc.Satellite, time).BetaDeg)];
            Assert.InRange(betasDeg.Zip(betasDeg[1..], (a, b) => Math.Abs(a - b)).Max(), 0, 0.02);
        });
    }

    [Fact]
    public void Galileo_in_version_2_12_matches_the_precise_orbit()
    {
        var broadcast = OrbitSet.Load(ReferenceData.Data("faults/galileo-212.20l.gz"));
        var precise = OrbitSet.Load(ReferenceData.Orbit("GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz"));
        Assert.Contains(new('E', 5), broadcast.Satellites);
        Assert.All(broadcast.Satellites, satellite => Assert.Equal('E', satellite.System));
        Assert.InRange(DistancesM(broadcast, precise).Max(), 0, 1000);
    }

    [Fact]
    public void QZSS_in_version_2_12_flies_its_figure_of_eight_over_Japan()
    {
        var arc = Assert.Single(OrbitSet.Load(ReferenceData.Data("faults/brdc3050.12q")).ArcsOf(new('J', 1)));
        var positions = Check.Epochs(arc.Start, arc.End, 600).Select(time => arc.StateAt(time).PositionM).ToList();
        Assert.Equal(135, positions.Average(position => Angles.Atan2(position.Y, position.X)), 5.0);
        Assert.Equal(41, positions.Max(position => Angles.Asin(position.Unit.Z)), 1.0);
    }

    [Fact]
    public void Impossible_records_are_counted_and_the_others_used()
    {
        var orbits = OrbitSet.Load(ReferenceData.Data("faults/alby233h_rnx.nav"));
        Assert.Contains(orbits.Notes, note => Regex.IsMatch(note.Text, "skipped 51 records with an impossible orbit, of .*R18"));
        Assert.Equal("GEJ", string.Concat(orbits.Satellites.Select(satellite => satellite.System).Distinct()));
    }

    [Theory]
    [InlineData("CNAV")]
    [InlineData("CNV1")]
    [InlineData("CNV2")]
    public void Modern_messages_alone_give_the_orbit_of_the_legacy_ones(string type)
    {
        string path = ReferenceData.Data("navigation/BRD400DLR_S_20230710000_01D_MN.rnx.gz");
        using var text = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        string[] records = text.ReadToEnd().Split("\n>");
        var ofType = records.Where(record => record.StartsWith(" EPH", StringComparison.Ordinal) && record[9..13] == type);
        var modern = NavigationText.Read(string.Join("\n>", ofType.Prepend(records[0])) + "\n");
        Assert.InRange(modern.Satellites.Count, 20, 60);
        var legacy = OrbitSet.Load(path);
        double[] distancesM = [.. DistancesM(modern, legacy).Order()];
        Check.Report(
            $"{type} against legacy messages: median {distancesM[distancesM.Length / 2]:F2} m, worst {distancesM[^1]:F0} m");
        Assert.InRange(distancesM[distancesM.Length / 2], 0, 2);
        Assert.InRange(distancesM[^1], 0, 1000);
    }

    [Fact]
    public void A_spacecraft_logged_under_two_numbers_all_day_keeps_both_in_doubt()
    {
        var orbits = OrbitSet.Load(ReferenceData.Data("navigation/BRD400DLR_S_20230710000_01D_MN.rnx.gz"));
        Assert.Equal(["R25", "R26"], orbits.Files[0].NumbersInDoubt.Select(doubt => doubt.Satellite.ToString()));
        Assert.Single(orbits.ArcsOf(new('R', 25)));
    }

    private static IEnumerable<double> DistancesM(OrbitSet tested, OrbitSet truth) =>
        from arc in tested.Satellites.SelectMany(tested.ArcsOf)
        from other in truth.ArcsOf(arc.Satellite)
        from time in Check.Epochs(arc.Start, arc.End, 900)
        where other.Start <= time && time <= other.End
        select (arc.StateAt(time).PositionM - other.StateAt(time).PositionM).Length;
}
