using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>The audit of real products whose attitude is known from elsewhere.</summary>
public class RealProductTests
{
    private const string Gfz2016 = "tracking/2016-002/gbm18776.sp3.gz";
    private const string GfzDays2016 = "tracking/2016-002/gbm* tracking/2016-005/gbm*";
    private const string Code2021 = "attitude/COD0MGXFIN_20212860000_01D_05M_ORB.SP3.gz";
    private const string Code2023 = "orbits/COD0MGXFIN_20230500000_01D_05M_ORB.SP3.gz";
    private const string Code2024 = "orbits/COD0MGXFIN_20240900000_01D_05M_ORB.SP3.gz";
    private const string Wuhan2022 = "clocks/WUM0MGXRAP_20220750000_01D_05M_ORB.SP3.gz";
    private const string WuhanClocks = "clocks/WUM0MGXRAP_20220750000_01D_30S_CLK.CLK.gz";

    private static ClockAudit Audit(string orbits, string? clocks = null, string? orbex = null)
    {
        static string[] Paths(string? names) => Array.ConvertAll(names?.Split(' ') ?? [], ReferenceData.Data);
        var cancellation = TestContext.Current.CancellationToken;
        var options = new AuditOptions { ClockPaths = Paths(clocks), OrbexPaths = Paths(orbex) };
        return ClockAudit.Run(OrbitArchive.Open(Paths(orbits), null, cancellation), options, null, cancellation);
    }

    [Fact]
    public void A_block_that_may_fly_nominal_yaw_does_not_choose_the_profile_of_all_others()
    {
        var run = Gnssyaw.Run("audit", ReferenceData.Orbit("com18824.sp3")).Succeeded();
        Assert.Matches("GAL-2 .* kouba nominal", run.Output);
        Assert.Matches("--model standard,GAL-2=[a-z]+\n$", run.Output);
    }

    [Fact]
    public void Clocks_that_rule_out_only_fixed_yaw_leave_the_default_and_say_so()
    {
        var audit = Audit("orbits/com18823.sp3");
        Assert.Contains(audit.Blocks, block => !block.Fits.Contains("orbit-normal"));
        Assert.Equal("standard", audit.Model);
        Assert.Contains(audit.Notes, note => note.Contains("only the default", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Gfz2016, null, "GAL-1", "nominal", "standard")]
    [InlineData(Gfz2016, null, "GAL-2", "nominal", "standard")]
    [InlineData(Code2024, null, "GPS-IIIA", "code", "standard")]
    [InlineData(Code2024, null, "GAL-2", "code", "nominal")]
    [InlineData(Code2023, null, "BDS-3M-SECM-A", "code", "nominal")]
    [InlineData(Wuhan2022, null, "BDS-3M-SECM-A", "standard", "nominal")]
    [InlineData(Wuhan2022, WuhanClocks, "BDS-3M-SECM-A", "standard", "nominal")]
    public void The_makers_profile_fits_and_not_another(string orbit, string? clocks, string block, string right, string wrong)
    {
        var fits = Audit(orbit, clocks).Blocks.Single(row => row.Block == block).Fits;
        Assert.Contains(right, fits);
        Assert.DoesNotContain(wrong, fits);
    }

    [Theory]
    [InlineData("tracking/2020-303/COD21294.EPH.Z", null, null)]
    [InlineData("attitude/COM21684.EPH.gz", null, "attitude/COM21684.OBX.gz")]
    [InlineData(Code2021, null, "attitude/COD0MGXFIN_20212860000_01D_15M_ATT.OBX.gz")]
    [InlineData(Code2023, null, null)]
    [InlineData(Code2024, null, null)]
    [InlineData(Code2024, "clocks/COD0MGXFIN_20240900000_01D_30S_CLK_short.CLK.gz", null)]
    public void No_block_of_a_code_product_rules_out_code_or_its_own_orbex(string orbit, string? clocks, string? orbex)
    {
        var audit = Audit(orbit, clocks, orbex);
        Assert.All(audit.Blocks, block => Assert.Contains("code", block.Fits));
        Assert.All(audit.Blocks, block => Assert.Equal(orbex is not null, block.Fits.Contains("orbex")));
        Assert.DoesNotContain(audit.Turns, turn => turn.Advice == TurnAdvice.Drop);
    }

    /// <summary>The Galileo laws were not public in early 2016, so no centre can have used them.</summary>
    [Theory]
    [InlineData("tracking/2016-002/gbm18775.sp3.gz")]
    [InlineData("tracking/2016-005/gbm18782.sp3.gz")]
    [InlineData("orbits/com18821.sp3")]
    [InlineData("orbits/com18824.sp3")]
    [InlineData("orbits/com1882*.sp3")]
    public void Galileo_was_nominal_in_2016(string orbits)
    {
        var audit = Audit(orbits);
        Assert.All(audit.Blocks, block => Assert.Contains("nominal", block.Fits));
        Assert.DoesNotContain("standard", audit.Blocks.Single(block => block.Block == "GAL-2").Fits);
        Assert.DoesNotContain("orbit-normal", audit.Model, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("orbits/NGA0OPSRAP_20251920000_01D_15M_ORB.SP3.gz", "GPS-IIF", "predicted clocks")]
    [InlineData("orbits/co108870.sp3", "GPS-IIA", "interpolated clocks")]
    [InlineData("orbits/emr08874.sp3", "GPS-IIA", "clocks too noisy")]
    [InlineData(Code2023, "GPS-IIR-A", "clocks too noisy")]
    [InlineData(Code2023, "GPS-IIF", "the shadow itself moves this block's clocks")]
    [InlineData(Code2023, "GAL-2", "no noon or midnight turn")]
    [InlineData("faults/BRDC00IGS_R_20240010000_01D_MN.rnx.gz", "GPS-IIF", "no clock values")]
    public void Clocks_that_show_no_yaw_rule_nothing_out(string orbit, string block, string reason)
    {
        var row = Audit(orbit).Blocks.Single(row => row.Block == block);
        Assert.Equal((5, "", reason), (row.Fits.Count, row.Best, row.Reason));
    }

    /// <summary>The figures of docs/blocks.md: 1 if the spacecraft fly the standard law, 0 for nominal yaw.</summary>
    [Theory]
    [InlineData("GPS-IIF", Code2024, ModelProfile.Code, 0.88, 0.55)]
    [InlineData("GPS-IIIA", Code2024, ModelProfile.Code, 1.04, 0.14)]
    [InlineData("GPS-IIIA", Code2023, ModelProfile.Code, 1.14, 0.56)]
    [InlineData("GAL-1", GfzDays2016, ModelProfile.Nominal, 1.31, 0.20)]
    [InlineData("GAL-2", GfzDays2016, ModelProfile.Nominal, 0.93, 0.08)]
    [InlineData("GAL-2", "orbits/com1882*.sp3", ModelProfile.Nominal, 1.03, 0.11)]
    [InlineData("GAL-2", Code2024, ModelProfile.Code, 1.21, 0.11)]
    [InlineData("BDS-3M-SECM-A", Code2023, ModelProfile.Code, 1.05, 0.10)]
    [InlineData("BDS-3M-SECM-B", Code2023, ModelProfile.Code, 1.13, 0.12)]
    public void Real_spacecraft_show_our_law(string block, string orbits, ModelProfile maker, double quoted, double quotedSigma)
    {
        var row = Audit(orbits).Blocks.Single(row => row.Block == block);
        var factor = row.Evidence.LawFactor((int)maker);
        Check.Report($"{block} in {orbits}: factor {factor.Size:F2} ± {factor.Sigma:F2} from {row.TestedTurns} turns");
        Assert.Equal(1, factor.Size, 2 * factor.Sigma);
        Assert.Equal(quoted, factor.Size, 0.01);
        Assert.Equal(quotedSigma, factor.Sigma, 0.01);
    }
}
