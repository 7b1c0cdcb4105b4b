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
            $"{navigation} against {sp3}: {pairs.Count} records, {share:P3} within 0.5 deg, worst {pairs.Max(pair => pair.ApartDeg):F3} deg, {pairs.Max(p => p.ApartM):F0} m"
        );
        Assert.True(pairs.Count > 40_000);
        Assert.InRange(share, 0.999, 1);

        // Broadcast orbits are good to metres. A second's error in a time scale would show as kilometres.
        Assert.All(pairs.GroupBy(pair => pair.System), system =>
            Assert.InRange(system.Select(pair => pair.ApartM).Order().ElementAt(system.Count() / 2), 0, 20)
        );
    }
}
