using System.Globalization;
using System.Text;

namespace GnssYaw.Tests;

/// <summary>Writes a simulated orbit as broadcast messages.</summary>
internal static class NavigationText
{
    public static readonly Epoch Day = Epoch.Parse("2022-06-08");

    public static SimulatedOrbit Orbit(string prn) =>
        SimulatedOrbit.WithSunAt(SatelliteId.Parse(prn), Day, 3, 20) with
        {
            Eccentricity = 0.01,
            PerigeeRad = 2,
        };

    public static OrbitSet Read(string text) => OrbitSet.Read(new MemoryStream(Encoding.ASCII.GetBytes(text)), "nav");

    public static void AssertFollows(SimulatedOrbit orbit, OrbitSet read, double toleranceM = 20)
    {
        var arc = Assert.Single(read.ArcsOf(orbit.Satellite));
        Assert.Equal((Day, Day.AddSeconds(86_400)), (arc.Start, arc.End));
        Assert.All(Check.Epochs(arc.Start, arc.End, 700), time =>
            Check.Vector(orbit.StateAt(time.GpsSeconds).PositionM, arc.StateAt(time).PositionM, toleranceM)
        );
    }

    /// <summary>A message every two hours, both ends included.</summary>
    public static string Records(SimulatedOrbit orbit, int fromHour, int toHour, string version = "3.04") =>
        string.Concat(Enumerable.Range(0, ((toHour - fromHour) / 2) + 1).Select(i => Record(orbit, fromHour + (2 * i), version)));

    public static string Header(string version, string type = "N") =>
        $"{version,9}{"",11}{type,-40}RINEX VERSION / TYPE\n{"Made up.",-60}COMMENT\n{"",60}END OF HEADER\n";

    public static string Daily(string prn, string version = "3.04") =>
        Header(version) + Records(Orbit(prn), 0, 22, version);

    public static string Record(SimulatedOrbit orbit, int hour, string version = "3.04", int health = 0)
    {
        // BeiDou counts its own time, 14 s behind.
        var label = Day.AddSeconds(hour * 3600);
        double sinceS = (hour * 3600) + (orbit.Satellite.System == 'C' ? 14 : 0),
            weekSecond = label.GpsSeconds % 604_800,
            e = orbit.Eccentricity;
        double anomaly = 2 * Math.Atan(Math.Sqrt((1 - e) / (1 + e)) * Math.Tan((orbit.LatitudeRad - orbit.PerigeeRad) / 2));
        double mean = anomaly - (e * Math.Sin(anomaly)) + (2 * Math.PI * sinceS / orbit.PeriodS),
            node = orbit.NodeRad + (7.2921151467e-5 * (weekSecond - sinceS));
        double[] values =
        [
            7,
            0,
            0,
            mean,
            0,
            e,
            0,
            Math.Sqrt(orbit.AxisM),
            weekSecond,
            0,
            node,
            0,
            orbit.InclinationRad,
            0,
            orbit.PerigeeRad,
            0,
            0,
            1,
            2213,
            0,
            2,
            health,
            0,
            7,
            weekSecond,
        ];
        string first = version[0] == '2'
            ? $"{orbit.Satellite.Number,2} {label.ToDateTime().ToString("yy MM dd HH mm  0.0", CultureInfo.InvariantCulture)}"
            : $"{orbit.Satellite} {label.ToDateTime().ToString("yyyy MM dd HH mm ss", CultureInfo.InvariantCulture)}";
        string announcement =
            version[0] == '4'
                ? $"> STO G01 LNAV\n    2022 06 08 00 00 00 GPUT\n> EPH {orbit.Satellite} LNAV\n"
                : "";
        return announcement
            + first
            + Numbers([0, 0, 0])
            + string.Concat(values.Chunk(4).Select(row => (version[0] == '2' ? "   " : "    ") + Numbers(row)));
    }

    public static string Numbers(double[] values) =>
        string.Concat(values.Select(value => value.ToString("0.000000000000E+00", CultureInfo.InvariantCulture).PadLeft(19)))
        + "\n";
}
