namespace GnssYaw.Tests;

/// <summary>
/// Values computed independently for constant beta, met to one unit of their last digit, and the paper's own figures.
/// </summary>
public class Gym95CheckValueTests
{
    private const double MuRate = 0.0083, Rate = 0.12;
    private static readonly Gym95ShadowLaw Shadow = new(ShadowEdge.Fixed(13.9));
    private static readonly CatchUpLaw Noon = new(WithBiasAngle: true);

    [Theory]
    [InlineData(10, 30, -19.4254, 0.0045090)]
    [InlineData(-2, 170, 11.3706, 0.0090982)]
    public void Checks_1_and_2_nominal_yaw(double betaDeg, double muDeg, double yawDeg, double rateDegS)
    {
        var geometry = SunGeometry.FromAngles(betaDeg, muDeg, MuRate, 0);
        Assert.Equal(yawDeg, geometry.NominalYawDeg, 1e-4);
        Assert.Equal(rateDegS, geometry.NominalRateDegS, 1e-7);
    }

    [Fact]
    public void Check_3_bias_angle_and_rate()
    {
        var geometry = SunGeometry.FromAngles(3, 176, MuRate, 0);
        var biased = BiasAngle.Steering(geometry, 0.5);
        Assert.Equal(5.7636, biased.YawDeg - geometry.NominalYawDeg, 1e-4);
        Assert.Equal(0.0076580, biased.RateDegS - geometry.NominalRateDegS, 1e-7);
    }

    [Fact]
    public void Check_4_shadow_with_a_continued_recovery()
    {
        var sky = new SteadySky(TurnKind.Midnight, 5, MuRate);
        var turn = sky.Solve(Shadow, Rate, 0.5);
        var (entryS, exitS) = turn.Shadow!.Value;
        Assert.Equal(12.9861, sky.MuDeg(exitS), 1e-4);
        Assert.Equal(3129.2, exitS - entryS, 0.1);
        Check.Angle(-156.6401, sky.YawDeg(turn, entryS), 1e-4);
        Assert.Equal(0.013307, sky.Motion(turn, entryS).RateDegS, 1e-6);
        Assert.Equal(64.66, ((SlewLeg)turn.Legs[0]).SpinUpS, 0.01);
        Check.Angle(27.662, sky.YawDeg(turn, 0), 1e-3);
        Check.Angle(-144.587, sky.YawDeg(turn, exitS), 1e-3);
        Assert.Equal(125.402, turn.ExitErrorDeg, 1e-3);
        Assert.Equal(1107.0, turn.EndS - exitS, 0.1);
        Assert.Equal(Recovery.Continue, turn.Recovery);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Check_5_shadow_with_a_reversal_and_its_mirror_image(int sign)
    {
        var sky = new SteadySky(TurnKind.Midnight, 5 * sign, MuRate);
        var turn = sky.Solve(Shadow, Rate, -0.5 * sign);
        var (entryS, exitS) = turn.Shadow!.Value;
        Check.Angle(-160.8149 * sign, sky.YawDeg(turn, entryS), 1e-4);
        Assert.Equal(79.41, ((SlewLeg)turn.Legs[0]).SpinUpS, 0.01);
        Check.Angle(16.636 * sign, sky.YawDeg(turn, 0), 1e-3);
        Check.Angle(-171.115 * sign, sky.YawDeg(turn, exitS), 1e-3);
        Assert.Equal(147.755 * sign, turn.ExitErrorDeg, 1e-3);
        Check.Angle(-152.570 * sign, sky.YawDeg(turn, exitS + 300), 1e-3);
        Assert.Equal(1464.8, turn.EndS - exitS, 0.1);
        Assert.Equal(Recovery.Reverse, turn.Recovery);
    }

    [Fact]
    public void Check_6_grazing_shadow_ends_before_the_spin_up()
    {
        var sky = new SteadySky(TurnKind.Midnight, 13.898, MuRate);
        var turn = sky.Solve(Shadow, Rate, -0.5);
        var (entryS, exitS) = turn.Shadow!.Value;
        Assert.Equal(57.4, exitS - entryS, 0.1);
        Assert.Equal(93.0, ((SlewLeg)turn.Legs[0]).SpinUpS, 0.1);
        Check.Angle(-93.843, sky.YawDeg(turn, exitS), 1e-3);
        Assert.Equal(-0.06117, sky.Motion(turn, exitS).RateDegS, 1e-5);
        Assert.Equal(2.718, turn.ExitErrorDeg, 1e-3);
        Assert.Equal(146.4, turn.EndS - exitS, 0.1);
    }

    [Fact]
    public void Check_7_Koubas_form()
    {
        var sky = new SteadySky(TurnKind.Midnight, 5, 0.00836);
        var turn = sky.Solve(Profiles.Find(ModelProfile.Kouba, "GPS-IIA").Midnight, Rate, 0.5);
        var (entryS, exitS) = turn.Shadow!.Value;
        Check.Angle(-157.650, sky.YawDeg(turn, entryS), 1e-3);
        Check.Angle(18.705, sky.YawDeg(turn, 0), 1e-3);
        Check.Angle(-164.941, sky.YawDeg(turn, exitS), 1e-3);
        Assert.Equal(1268.9, turn.EndS - exitS, 0.1);
    }

    [Theory]
    [InlineData(2, 178.3735, -39.676, -63.192, 186.627, -1)]
    [InlineData(0.3, 179.0454, 12.623, 26.424, 190.915, 1)]
    public void Checks_8_and_9_noon_turn(
        double betaDeg,
        double startMuDeg,
        double startDeg,
        double noonDeg,
        double endMuDeg,
        int direction
    )
    {
        var sky = new SteadySky(TurnKind.Noon, betaDeg, MuRate);
        var turn = sky.Solve(Noon, Rate, 0.5);
        Assert.Equal(startMuDeg, sky.MuDeg(turn.StartS), 1e-4);
        Check.Angle(startDeg, sky.YawDeg(turn, turn.StartS), 1e-3);
        Check.Angle(noonDeg, sky.YawDeg(turn, 0), 1e-3);
        Assert.Equal(endMuDeg, sky.MuDeg(turn.EndS), 1e-3);
        Assert.Equal(direction * Rate, sky.Motion(turn, 0).RateDegS);
    }

    [Fact]
    public void The_onset_can_follow_noon_up_to_a_beta_of_3_972()
    {
        var sky = new SteadySky(TurnKind.Noon, 3.971, MuRate);
        Assert.InRange(sky.MuDeg(sky.Solve(Noon, Rate, 0.5).StartS), 180.1, 180.25);
        Assert.Null(new SteadySky(TurnKind.Noon, 3.973, MuRate).TrySolve(Noon, Rate, 0.5));
    }

    [Theory]
    [InlineData(0.39, 1, Quality.Ok)]
    [InlineData(0.41, 1, Quality.Ambiguous)]
    [InlineData(0.501, 1, Quality.Ambiguous)]
    [InlineData(0.502, -1, Quality.Ambiguous)]
    [InlineData(0.61, -1, Quality.Ok)]
    [InlineData(0, 1, Quality.Ok)]
    public void The_noon_turn_reverses_at_a_beta_of_0_5013(double betaDeg, int direction, Quality quality)
    {
        var sky = new SteadySky(TurnKind.Noon, betaDeg, MuRate);
        var turn = sky.Solve(Noon, Rate, 0.5);
        Assert.Equal((direction * Rate, quality), (sky.Motion(turn, turn.StartS).RateDegS, turn.Quality));
        Assert.InRange(turn.EndS - turn.StartS, 1200, 1700);
    }

    [Fact]
    public void Paper_the_bias_angle_is_near_6_degrees_at_E_of_5()
    {
        var geometry = SunGeometry.FromAngles(5, 0, MuRate, 0);
        Assert.Equal(6, BiasAngle.Steering(geometry, 0.5).YawDeg - geometry.NominalYawDeg, 0.3);
    }

    [Fact]
    public void Paper_a_rate_error_of_0_01_makes_30_degrees_in_50_minutes()
    {
        var sky = new SteadySky(TurnKind.Midnight, 2, MuRate);
        var (slow, fast) = (sky.Solve(Shadow, 0.12, 0.5), sky.Solve(Shadow, 0.13, 0.5));
        Assert.Equal(30, sky.YawDeg(fast, fast.StartS + 3000) - sky.YawDeg(slow, slow.StartS + 3000), 1.0);
    }

    [Theory]
    [InlineData(-0.13, 5)]
    [InlineData(0, 1)]
    public void Paper_an_acceleration_30_percent_higher_makes_5_or_1_degrees(double entryRateDegS, double errorDeg)
    {
        double YawDeg(double accelerationDegS2) =>
            new SlewLeg(0, 3000, Regime.Shadow, new(0, entryRateDegS), 1, 0.13, accelerationDegS2).At(1000).YawDeg;
        Assert.Equal(errorDeg, YawDeg(1.3 * 0.00165) - YawDeg(0.00165), 0.3);
    }
}
