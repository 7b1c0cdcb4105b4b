using System.Globalization;

namespace GnssYaw.Tests;

/// <summary>The kouba profile against the output of eclips.f, from each table's own states and Sun.</summary>
public class EclipsTableTests
{
    [Theory]
    [InlineData("BLOCK-IIA")]
    [InlineData("BLOCK-IIR")]
    [InlineData("BLOCK-IIF")]
    [InlineData("GLONASS")]
    [InlineData("GALILEO")]
    [InlineData("BEIDOU-2G")]
    [InlineData("BEIDOU-2I")]
    [InlineData("BEIDOU-2M")]
    public void The_body_x_axes_are_met_within_a_degree(string family)
    {
        var results = Compare(family);
        int missed = results.RemoveAll(result => family == "GLONASS" && IsNoonTurnThatTheTableLacks(result.Row, result.Sample));
        Check.Report(
            $"eclips {family}: {results.Count} rows, worst {results.Max(result => result.ApartDeg):F3} deg; {missed} more not met"
        );
        Assert.All(results, result =>
            Assert.True(result.ApartDeg <= 1, $"{result.Row.Table} {result.Row.Time}: {result.ApartDeg}")
        );
        Assert.Equal(family == "GLONASS" ? 4 : 0, missed);
    }

    [Fact]
    public void Our_Sun_is_the_tables_Sun()
    {
        var rows = Directory.GetFiles(ReferenceData.Data("eclips-tables/patched-eclips")).SelectMany(Read).ToList();
        double worstDeg = rows.Max(row => Sun.DirectionAt(row.Time).AngleToDeg(row.SunM));

        // The tables use the true UT1, which moves the Sun by up to 0.004 degrees but leaves its declination alone.
        double declinationDeg = rows.Max(row =>
            Math.Abs(Angles.Asin(Sun.DirectionAt(row.Time).Z) - Angles.Asin(row.SunM.Unit.Z))
        );
        Check.Report($"Sun against the eclips tables: worst {worstDeg:F4} deg, in declination {declinationDeg:F4} deg");
        Assert.InRange(worstDeg, 0, 0.005);
    }

    /// <summary>
    /// At a beta of 1.5 degrees the centred turn reaches 1.8 degrees of orbit to either side of noon, and these rows lie 1.6
    /// from it. The tables hold nominal yaw there, although it peaks at 0.34 deg/s between the rows. No row of theirs comes
    /// within 1.8 degrees of the Sun itself, so a test on that angle never starts the turn.
    /// </summary>
    private static bool IsNoonTurnThatTheTableLacks(TableRow row, AttitudeSample sample) =>
        sample.Regime == Regime.NoonTurn && !row.IsTurning && row.State.PositionM.AngleToDeg(row.SunM) > 2 &&
        Check.Apart(sample.YawDeg, sample.NominalYawDeg) is > 1 and < 2;

    private static List<(TableRow Row, AttitudeSample Sample, double ApartDeg)> Compare(string family)
    {
        var results = new List<(TableRow, AttitudeSample, double)>();
        foreach (
            var arc in Directory
                .GetFiles(ReferenceData.Data("eclips-tables/patched-eclips"), $"*-{family}.txt")
                .Order()
                .SelectMany(path => Arcs(Read(path)))
        )
        {
            var orbit = OrbitArc.FromStates(arc[0].Satellite, arc.ConvertAll(row => row.Time), arc.ConvertAll(row => row.State));
            var options = new ModelOptions
            {
                Profile = ModelProfile.Kouba,
                Sun = time => SunAt(arc, time),
                MaxYawRateDegS = family == "BLOCK-IIA" ? SlopeDegS(arc) : null,
            };
            var model = new AttitudeModel(new([orbit]), options);
            results.AddRange(
                arc.Select(row =>
                    (row, model.At(row.Satellite, row.Time), model.At(row.Satellite, row.Time).Axes.X.AngleToDeg(row.BodyX))
                )
            );
        }

        Assert.True(results.Count >= 128);
        return results;
    }

    /// <summary>eclips.f has its own Block IIA rates. In a turn, its yaw column advances at that rate.</summary>
    private static double? SlopeDegS(List<TableRow> arc)
    {
        double[] slopes =
        [
            .. arc.Zip(arc.Skip(1))
                .Where(pair => pair.First.IsTurning && pair.Second.IsTurning)
                .Select(pair =>
                    Check.Apart(pair.First.YawDeg, pair.Second.YawDeg) / pair.Second.Time.SecondsSince(pair.First.Time)
                )
                .Order(),
        ];
        return slopes.Length > 0 ? slopes[slopes.Length / 2] : null;
    }

    /// <summary>A straight line through the two nearest rows, on axes that do not turn with the Earth.</summary>
    private static Vector3D SunAt(List<TableRow> arc, Epoch time)
    {
        int next = Math.Clamp(arc.Count(row => row.Time <= time), 1, arc.Count - 1);
        Vector3D Carried(TableRow row) => row.SunM.RotatedAboutZ(-Earth.RotationRadS * time.SecondsSince(row.Time));
        var (a, b) = (arc[next - 1], arc[next]);
        return Carried(a) + ((Carried(b) - Carried(a)) * (time.SecondsSince(a.Time) / b.Time.SecondsSince(a.Time)));
    }

    private static List<List<TableRow>> Arcs(IEnumerable<TableRow> rows)
    {
        var arcs = new List<List<TableRow>>();
        foreach (var row in rows)
        {
            if (
                arcs.Count == 0
                || arcs[^1][^1].Satellite != row.Satellite
                || row.Time.SecondsSince(arcs[^1][^1].Time) is <= 0 or > 4 * 3600
            )
                arcs.Add([]);
            arcs[^1].Add(row);
        }

        return arcs;
    }

    private static IEnumerable<TableRow> Read(string path) => File.ReadLines(path).Skip(1).Select(line =>
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        double Number(int i) => double.Parse(words[i], CultureInfo.InvariantCulture);
        Vector3D Vector(int i) => new(Number(i), Number(i + 1), Number(i + 2));
        var time = Epoch.FromGpsSeconds(Number(1) * 604_800).AddSeconds(Number(2) / 1000);
        return new TableRow(
            Path.GetFileName(path),
            time,
            SatelliteId.Parse(words[3]),
            new(Vector(6), Vector(9)),
            Vector(12),
            Vector(21),
            Number(24),
            Check.Apart(Number(20), Number(24)) > 0.01
        );
    });

    private sealed record TableRow(
        string Table,
        Epoch Time,
        SatelliteId Satellite,
        OrbitState State,
        Vector3D SunM,
        Vector3D BodyX,
        double YawDeg,
        bool IsTurning
    );
}
