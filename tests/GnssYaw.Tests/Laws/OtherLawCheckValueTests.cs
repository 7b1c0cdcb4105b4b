namespace GnssYaw.Tests;

/// <summary>
/// Independently computed values for the other laws. The laws and rates are taken from the profiles, to check those too.
/// </summary>
public class OtherLawCheckValueTests
{
    private static (SteadySky Sky, Turn Turn) Solve(
        string block,
        TurnKind kind,
        double betaDeg,
        double muRateDegS,
        ModelProfile profile = ModelProfile.Standard
    )
    {
        var (rule, sky) = (Profiles.Find(profile, block), new SteadySky(kind, betaDeg, muRateDegS));
        return (
            sky,
            sky.Solve(
                kind == TurnKind.Noon ? rule.Noon : rule.Midnight,
                rule.RateDegS,
                rule.Bias == YawBias.Minus ? -rule.BiasDeg : 0
            )
        );
    }

    [Fact]
    public void Check_10_IIR_midnight()
    {
        var (sky, turn) = Solve("GPS-IIR-M", TurnKind.Midnight, 1, 0.00836);
        Assert.Equal(-1.1810, sky.MuDeg(turn.StartS), 1e-4);
        Check.Angle(-139.739, sky.YawDeg(turn, turn.StartS), 1e-3);
        Check.Angle(-111.486, sky.YawDeg(turn, 0), 1e-3);
        Assert.Equal(4.085, sky.MuDeg(turn.EndS), 1e-3);
    }

    [Fact]
    public void Check_11_IIF_shadow()
    {
        var (sky, turn) = Solve("GPS-IIF", TurnKind.Midnight, 4, 0.00836, ModelProfile.Kouba);
        Check.Angle(-162.281, sky.YawDeg(turn, turn.StartS), 1e-3);
        Check.Angle(-17.719, sky.YawDeg(turn, turn.EndS - 1e-5), 1e-3);
        Assert.Equal(0.047798, sky.Motion(turn, 0).RateDegS, 1e-6);
        Check.Angle(-61.413, sky.YawDeg(turn, sky.TimeS(5)), 1e-3);
    }

    [Fact]
    public void Check_12_IIF_reversed_noon()
    {
        var (sky, turn) = Solve("GPS-IIF", TurnKind.Noon, -0.4, 0.00836);
        Assert.Equal(178.7424, sky.MuDeg(turn.StartS), 1e-4);
        Check.Angle(17.645, sky.YawDeg(turn, turn.StartS), 1e-3);
        Assert.Equal(-0.11, sky.Motion(turn, 0).RateDegS);
        Check.Angle(1.097, sky.YawDeg(turn, 0), 1e-3);
        Assert.Equal(193.890, sky.MuDeg(turn.EndS), 1e-3);
    }

    [Fact]
    public void Check_13_GLONASS_M_shadow()
    {
        var (sky, turn) = Solve("GLO-M", TurnKind.Midnight, 3, 0.00888, ModelProfile.Kouba);
        Check.Angle(-167.681, sky.YawDeg(turn, turn.StartS), 1e-3);
        Check.Angle(-58.282, sky.YawDeg(turn, sky.TimeS(-10)), 1e-3);
        Check.Angle(-12.319, sky.YawDeg(turn, 0), 1e-3);
        Assert.Equal(-8.367, sky.MuDeg(turn.Legs[1].StartS), 1e-3);
    }

    [Theory]
    [InlineData("GLO-M", TurnKind.Noon, 1, 0.00888, 2.3901, -22.712, 179, -61.847)]
    [InlineData("QZS-2I", TurnKind.Midnight, -2, 0.004178, 5.2499, 159.111, 2, 63.672)]
    public void Checks_14_and_15_centred_turn(
        string block,
        TurnKind kind,
        double betaDeg,
        double muRateDegS,
        double halfDeg,
        double startDeg,
        double muDeg,
        double yawDeg
    )
    {
        var (sky, turn) = Solve(block, kind, betaDeg, muRateDegS);
        Assert.Equal(halfDeg, -turn.StartS * muRateDegS, 1e-4);
        Assert.Equal(halfDeg, turn.EndS * muRateDegS, 1e-4);
        Check.Angle(startDeg, sky.YawDeg(turn, turn.StartS), 1e-3);
        Check.Angle(yawDeg, sky.YawDeg(turn, sky.TimeS(muDeg)), 1e-3);
    }

    [Theory]
    [InlineData("GAL-1", TurnKind.Noon, 175, -11.325, -19.265)]
    [InlineData("GPS-IIIA", TurnKind.Noon, 175, -11.325, -42.472)]
    [InlineData("BDS-3M-SECM-A", TurnKind.Midnight, 10, -5.740, -16.794)]
    public void Checks_16_and_19_smooth_laws(string block, TurnKind kind, double muDeg, double nominalDeg, double yawDeg)
    {
        var (sky, turn) = Solve(block, kind, 1, 0.008);
        Check.Angle(nominalDeg, sky.At(sky.TimeS(muDeg)).NominalYawDeg, 1e-3);
        Check.Angle(yawDeg, sky.YawDeg(turn, sky.TimeS(muDeg)), 1e-3);
    }

    [Fact]
    public void Check_16_GPS_III_by_raised_beta()
    {
        var sky = new SteadySky(TurnKind.Noon, 1, 0.00836);
        Check.Angle(-32.351, sky.YawDeg(sky.Solve(new RaisedBetaLaw(4.78, 13_000, 0)), sky.TimeS(175)), 1e-3);
    }

    [Theory]
    [InlineData("GAL-2", TurnKind.Noon, 2, 0.00710, -11.371, 1000, -55.099)]
    [InlineData("BDS-3M-CAST", TurnKind.Midnight, -1, 0.00776, 170.520, 600, 117.668)]
    public void Checks_17_and_18_cosine_turn(
        string block,
        TurnKind kind,
        double betaDeg,
        double muRateDegS,
        double startDeg,
        double laterS,
        double yawDeg
    )
    {
        var (sky, turn) = Solve(block, kind, betaDeg, muRateDegS);
        Check.Angle(startDeg, sky.YawDeg(turn, turn.StartS), 1e-3);
        Check.Angle(yawDeg, sky.YawDeg(turn, turn.StartS + laterS), 1e-3);
    }

    [Fact]
    public void Check_20_axes_quaternion_and_wind_up()
    {
        var axes = new OrbitState(new(26_560_000, 0, 0), new Vector3D(0, Angles.Cos(55), Angles.Sin(55)) * 3874).AxesAt(30);
        Check.Vector(new(0, 0.906308, 0.422618), axes.X, 1e-6);
        Check.Vector(new(0, 0.422618, -0.906308), axes.Y, 1e-6);
        Check.Vector(new(-1, 0, 0), axes.Z, 1e-6);
        var q = axes.ToQuaternion();
        Assert.Equal(0.596368, q.Q0, 1e-6);
        Check.Vector(new(0.379928, 0.596368, -0.379928), new(q.Q1, q.Q2, q.Q3), 1e-6);
        Assert.Equal(-0.180556, new Site(new(6_378_137, 0, 0)).WindUpCycles(axes, new(1, 0, 0)), 1e-6);
    }

    [Fact]
    public void Check_21_the_sense_of_a_real_quaternion()
    {
        var first = OrbexFile.Load(ReferenceData.Data("attitude/COD0MGXFIN_20212860000_01D_15M_ATT.OBX.gz")).Records[0];
        var axes = first.Quaternion.ToAxes();
        Check.Vector(new(-0.663870, 0.686871, 0.295778), axes.X, 1e-6);
        Check.Vector(new(0.733499, 0.520934, 0.436586), axes.Z, 1e-6);
        var orbit = OrbitSet.Load(ReferenceData.Data("attitude/COD0MGXFIN_20212860000_01D_05M_ORB.SP3.gz"));
        Check.Vector(-orbit.ArcsOf(first.Satellite)[0].StateAt(first.Time).PositionM.Unit, axes.Z, 1e-6);
    }
}
