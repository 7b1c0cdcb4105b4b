using System.Text;
using static System.FormattableString;

namespace GnssYaw.Tests;

public class CompareTests
{
    private static readonly string Orbit = ReferenceData.Sample("eclipse-season.sp3");
    private static readonly SatelliteId G10 = new('G', 10);

    /// <summary>ORBEX in another writer's manner: blank padding, flags, other records, comments and no satellite block.</summary>
    public static string Orbex(
        Func<AttitudeSample, Epoch, BodyAxes> axes,
        string frame = "ECEF",
        TimeScale scale = TimeScale.Gps,
        double stepS = 120
    )
    {
        var model = new AttitudeModel(OrbitSet.Load(Orbit));
        var text = new StringBuilder(
            $"%=ORBEX  0.09\n%%\n+FILE/DESCRIPTION\n CREATED BY  a test\n TIME_SYSTEM {scale.ToString().ToUpperInvariant()}\n FRAME_TYPE {frame}\n-FILE/DESCRIPTION\n+NEW/BLOCK\n ATT x\n-NEW/BLOCK\n+EPHEMERIS/DATA\n"
        );
        foreach (var time in Check.Epochs(model.Orbits.Start, model.Orbits.End, stepS))
        {
            var (t, q) = (time.ToDateTime(scale), axes(model.At(G10, time), time).ToQuaternion());
            text.Append(
                Invariant(
                    $"## {t.Year} {t.Month,2} {t.Day,2} {t.Hour,2} {t.Minute,2} {t.Second,2}.000000000008  1\n* comment\n PCS G10  4 1 2 3 4\n"
                )
            );
            text.Append(Invariant($" ATT G10   P  1       4 {-q.Q0:F15} {-q.Q1:F15} {-q.Q2:F15} {-q.Q3:F15}\n"));
        }

        return text.Append("-EPHEMERIS/DATA\n%END_ORBEX\n").ToString();
    }

    private static Row Compare(string orbex, params string[] more)
    {
        using var scratch = new Scratch();
        return Gnssyaw
            .Run(["compare", scratch.Write("a.obx", orbex), .. more, "--orbit", Orbit, "--sat", "G10", "--format", "csv"])
            .Rows.Single(row => row["sat"] == "G10");
    }

    [Fact]
    public void A_file_in_UTC_and_inertial_axes_agrees_with_itself()
    {
        static BodyAxes Inertial(AttitudeSample sample, Epoch time)
        {
            var sky = new SkyFrame(time.GpsSeconds);
            Vector3D Back(Vector3D v) =>
                new(sky.FromJ2000(new(1, 0, 0)).Dot(v), sky.FromJ2000(new(0, 1, 0)).Dot(v), sky.FromJ2000(new(0, 0, 1)).Dot(v));
            return new(Back(sample.Axes.X), Back(sample.Axes.Y), Back(sample.Axes.Z));
        }

        var row = Compare(Orbex(Inertial, "ECI", TimeScale.Utc));
        Assert.Equal(
            ("721", "721", "0.000", "0.0000", ""),
            (row["records"], row["within_1_deg"], row["worst_deg"], row["off_nadir_deg"], row["likely_cause"])
        );
    }

    [Fact]
    public void The_usual_causes_are_named()
    {
        Assert.Equal("axes reversed by 180 degrees", Compare(Orbex((s, _) => s.State.AxesAt(s.YawDeg + 180)))["likely_cause"]);
        Assert.Equal("nominal yaw only", Compare(Orbex((s, _) => s.State.AxesAt(s.NominalYawDeg)))["likely_cause"]);
        Assert.Equal("nominal yaw only in the model", Compare(Orbex((s, _) => s.Axes), "--model", "nominal")["likely_cause"]);
        Assert.Equal("opposite turn direction", Compare(Orbex((s, _) => s.Axes), "--yaw-bias", "minus")["likely_cause"]);
        Assert.Equal("", Compare(Orbex((s, _) => s.Axes), "--yaw-rate", "0.095")["likely_cause"]);
        Assert.StartsWith(
            "z axis off nadir",
            Compare(Orbex((s, _) => new(s.Axes.X, -s.Axes.Y, -s.Axes.Z)))["likely_cause"],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Foreign_axes_get_no_agreement_no_profile_and_no_rate()
    {
        using var scratch = new Scratch();
        string upward = scratch.Write("z.obx", Orbex((s, _) => new(s.Axes.X, -s.Axes.Y, -s.Axes.Z)));
        string reversed = scratch.Write("x.obx", Orbex((s, _) => s.State.AxesAt(s.YawDeg + 180)));
        Assert.Matches("^Verdict: a z axis is up to 180 degrees off", Gnssyaw.Run("compare", upward, "--orbit", Orbit).Output);
        Assert.Matches("\nNo profile fits even half", Gnssyaw.Run("compare", reversed, "--orbit", Orbit).Output);
        Assert.Equal(["weak"], Gnssyaw.Run("estimate", upward, "--orbit", Orbit).Rows.Select(row => row["quality"]).Distinct());
    }

    [Fact]
    public void An_unusable_record_trips_strict_only_for_a_chosen_satellite()
    {
        using var scratch = new Scratch();
        string text = Orbex((s, _) => s.Axes).Replace("-EPHEMERIS/DATA", " ATT G21 4 0 0 0 0\n-EPHEMERIS/DATA");
        string[] command = ["compare", scratch.Write("a.obx", text), "--orbit", Orbit, "--strict"];
        Assert.Matches("note: .*skipped, of G21", Gnssyaw.Run([.. command, "--sat", "G10"]).Succeeded().Error);
        Gnssyaw.Run(command).Failed(1, "skipped, of G21");
    }

    [Fact]
    public void Two_files_are_compared_where_both_have_records()
    {
        using var scratch = new Scratch();
        var worst = Samples.Day.AddSeconds(2400);
        string second = scratch.Write(
            "b.obx",
            Orbex((s, time) => s.State.AxesAt(s.YawDeg + (time == worst ? 7 : 3)), stepS: 240)
        );
        var row = Compare(Orbex((s, _) => s.Axes), second);
        Assert.Equal(
            ("361", "0", "360", "7.000", worst),
            (row["records"], row["within_1_deg"], row["within_5_deg"], row["worst_deg"], row.Time("worst_time"))
        );
    }
}
