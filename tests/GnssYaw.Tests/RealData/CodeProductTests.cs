using System.IO.Compression;
using System.Text.RegularExpressions;

namespace GnssYaw.Tests;

public class CodeProductTests
{
    public static TheoryData<string, string> Days => new()
    {
        { "COD0MGXFIN_20212860000_01D_15M_ATT.OBX.gz", "COD0MGXFIN_20212860000_01D_05M_ORB.SP3.gz" },
        { "COM21684.OBX.gz", "COM21684.EPH.gz" },
    };

    [Theory]
    [MemberData(nameof(Days))]
    public void The_code_profile_follows_the_product(string attitude, string orbit)
    {
        var blocks = Gnssyaw
            .Run(
                "compare",
                ReferenceData.Data("attitude/" + attitude),
                "--orbit",
                ReferenceData.Data("attitude/" + orbit),
                "--model",
                "code",
                "--format",
                "csv"
            )
            .Rows.FindAll(row => row["sat"] == "");
        double Sum(string column) => blocks.Sum(row => row.Number(column));
        double worstDeg = blocks.Max(row => row.Number("worst_deg"));
        Check.Report(
            $"{attitude}: {Sum("records")} records, {Sum("off_nominal_within_1_deg")} of {Sum("off_nominal")} off nominal within 1 deg, worst {worstDeg}"
        );
        Assert.True(Sum("records") > 11_000 && Sum("off_nominal") > 30);
        Assert.True(Sum("off_nominal_within_1_deg") >= 0.9 * Sum("off_nominal"));
        Assert.InRange(worstDeg, 0, 6);
    }

    [Theory]
    [MemberData(nameof(Days))]
    public void Far_from_eclipse_our_quaternions_are_the_products(string attitude, string orbit)
    {
        using var scratch = new Scratch();
        Gnssyaw.Run("attitude", ReferenceData.Data("attitude/" + orbit), "--step", "900", "-o", scratch["ours.obx"]).Succeeded();
        var ours = OrbexFile
            .Load(scratch["ours.obx"])
            .Records.ToDictionary(record => (record.Satellite, record.Time), record => record.Quaternion);
        var model = new AttitudeModel(OrbitSet.Load(ReferenceData.Data("attitude/" + orbit)));
        double[] anglesDeg =
        [
            .. from record in OrbexFile.Load(ReferenceData.Data("attitude/" + attitude)).Records
            where Math.Abs(model.At(record.Satellite, record.Time).BetaDeg) > 22
            let a = record.Quaternion
            let b = ours[(record.Satellite, record.Time)]
            select 2
                * Angles.DegPerRad
                * Math.Acos(Math.Min(1, Math.Abs((a.Q0 * b.Q0) + (a.Q1 * b.Q1) + (a.Q2 * b.Q2) + (a.Q3 * b.Q3)))),
        ];
        Check.Report($"{attitude}: {anglesDeg.Length} quaternions far from eclipse, worst {anglesDeg.Max():F4} deg");
        Assert.True(anglesDeg.Length > 4000);
        Assert.InRange(anglesDeg.Max(), 0, 0.05);
    }

    [Fact]
    public void Our_file_has_the_columns_of_the_product()
    {
        using var product = new StreamReader(
            new GZipStream(File.OpenRead(ReferenceData.Data("attitude/COM21684.OBX.gz")), CompressionMode.Decompress)
        );
        static HashSet<string> Shapes(string text) =>
            [
                .. text.Split('\n')
                    .Where(line =>
                        Regex.IsMatch(line, "^(%|[+-][A-Z]|##| ATT| START_| END_| CREATION| EPOCH| FRAME| TIME| LIST)")
                    )
                    .Select(line =>
                        Regex.Replace(
                            Regex.Replace(line.TrimEnd(), @"(?<=ATT )[A-Z]|-(?=\d)|(?<=^.{36})[ \d](?=\d\d$)", " "),
                            @"\d",
                            "9"
                        )
                    ),
            ];
        string ours = Gnssyaw.Run("attitude", ReferenceData.Orbit("emr08874.sp3"), "--step", "900").Succeeded().Output;
        Assert.Equal(Shapes(product.ReadToEnd()).Order(), Shapes(ours).Order());
    }

    [Fact]
    public void The_turns_of_2024_are_met_within_a_degree()
    {
        var turns = ReferenceData.Table("code-turns-2024.csv").GroupBy(row => row["sat"]).ToList();
        Assert.Equal(8, turns.Count);
        foreach (var turn in turns)
        {
            var (sky, rule) = (new ListedSky([.. turn]), Profiles.Find(ModelProfile.Code, turn.First()["block"]));
            var pass = Pass.Covering(sky, turn.First().Time("time").GpsSeconds, turn.First().Time("time").GpsSeconds)[0];
            var solved = (pass.Kind == TurnKind.Noon ? rule.Noon : rule.Midnight).Solve(
                pass,
                new() { RateDegS = rule.RateDegS }
            )!;
            double worstDeg = turn.Max(row =>
            {
                double timeS = row.Time("time").GpsSeconds;
                return Check.Apart(
                    row.Number("yaw_deg"),
                    solved.LegAt(timeS)?.At(timeS, sky.At(timeS)).YawDeg ?? sky.At(timeS).NominalYawDeg
                );
            });
            Check.Report($"2024 turn {turn.Key} {turn.First()["block"]}: worst {worstDeg:F3} deg");
            Assert.True(worstDeg <= 1, $"{turn.Key}: {worstDeg}");
        }
    }

    [Fact]
    public void Another_writers_dialect_is_read()
    {
        var run = Gnssyaw.Run(
            "compare",
            ReferenceData.Data("attitude/gag20624.obx.gz"),
            "--orbit",
            ReferenceData.Data("attitude/igs20624.sp3.gz"),
            "--format",
            "csv"
        );
        Assert.True(run.Rows.Where(row => row["sat"] == "").Sum(row => row.Number("records")) > 2900);

        // This file's z axes miss the Earth's centre by a steady 0.21 degrees; a misread would show as tens.
        Assert.All(run.Rows, row => Assert.InRange(row.Number("off_nadir_deg"), 0.2, 0.22));
        Assert.Contains("are not compared", run.Error, StringComparison.Ordinal);
    }

    /// <summary>Beta and orbit angle as straight lines between the rows of a table, and beyond its ends.</summary>
    private sealed class ListedSky(List<Row> rows) : GeometrySource
    {
        public override SunGeometry At(double timeS)
        {
            int next = Math.Clamp(rows.Count(row => row.Time("time").GpsSeconds <= timeS), 1, rows.Count - 1);
            var (a, b) = (rows[next - 1], rows[next]);
            double spanS = b.Time("time").SecondsSince(a.Time("time")), part = (timeS - a.Time("time").GpsSeconds) / spanS;
            double stepDeg = Angles.Wrap(b.Number("mu_deg") - a.Number("mu_deg"));
            return SunGeometry.FromAngles(
                double.Lerp(a.Number("beta_deg"), b.Number("beta_deg"), part),
                a.Number("mu_deg") + (part * stepDeg),
                stepDeg / spanS,
                double.NaN
            );
        }
    }
}
