namespace GnssYaw;

/// <summary>
/// The model profiles: tables of laws and constants by block. A block that a profile lacks has the standard rule.
/// </summary>
internal static class Profiles
{
    private const double GpsMeanMuRateDegS = 0.00836, GeosynchronousMuRateDegS = 0.004178;

    private static readonly BlockRule NoLaw = new(new NominalLaw())
    {
        Assumption = Assumption.Always,
        Source = "no published law",
    };

    private static readonly BlockRule Nominal = new(new NominalLaw()) { Source = "nominal steering, as chosen" };

    private static readonly BlockRule OrbitNormal = new(new OrbitNormalLaw(0)) { Source = "orbit-normal flight, as chosen" };

    private static readonly BlockRule Gym95 = new(
        new Gym95ShadowLaw(ShadowEdge.MidPenumbra),
        new CatchUpLaw(WithBiasAngle: true) { OnsetSigmaS = ErrorBudget.NoonOnsetS }
    )
    {
        RateDegS = 0.12,
        AccelerationDegS2 = 0.0018,
        BiasDeg = 0.5,
        Bias = YawBias.Plus,
        Source = "Bar-Sever 1995",
    };

    private static readonly BlockRule KoubaIia = Gym95 with
    {
        Midnight = new Gym95ShadowLaw(ShadowEdge.Fixed(13.25), Simplified: true),
        Noon = new CatchUpLaw { OnsetSigmaS = ErrorBudget.NoonOnsetS },
        Source = "Kouba 2009",
    };

    private static readonly BlockRule Iir = new(new CatchUpLaw()) { RateDegS = 0.2, Source = "Kouba 2009" };

    /// <summary>The bias is the observed limit of reversed noon turns; the hardware's is 0.5.</summary>
    private static readonly BlockRule Iif = new(new ConstantRateShadowLaw(ShadowEdge.Umbra), new CatchUpLaw())
    {
        RateDegS = 0.11,
        BiasDeg = 0.7,
        Bias = YawBias.Minus,
        Source = "Kuang et al. 2017",
    };

    private static readonly BlockRule GlonassM = new(new SlewAndHoldLaw(ShadowEdge.Umbra), new CentredTurnLaw())
    {
        RateDegS = 0.25,
        Source = "Dilssner et al. 2011",
    };

    private static readonly BlockRule GalileoIov = new(new AuxiliarySunLaw(15, 2, SigmaDeg: 1))
    {
        Source = "Galileo satellite metadata",
    };

    private static readonly CosineTurnLaw GalileoFoc = new(4.1, 10, 5656, SigmaDeg: 1);

    private static readonly BlockRule CastMeo = new(new CosineTurnLaw(3, 6, 3090, SigmaDeg: 3)) { Source = "Wang et al. 2018" };

    private static readonly BlockRule CastIgso = CastMeo with
    {
        Midnight = new CosineTurnLaw(3, 6, 5740, SigmaDeg: 3),
        Noon = new CosineTurnLaw(3, 6, 5740, SigmaDeg: 3),
    };

    private static readonly OrbitNormalSeasonLaw QzsSeason = new(180, 20, 0.01, LimitDoubtDeg: 2);

    private static readonly BlockRule QzssGeo = new(new OrbitNormalLaw(180)) { Source = "QZSS satellite information" };

    public static BlockRule Find(ModelProfile profile, string block) => profile switch
    {
        ModelProfile.Nominal => Nominal,
        ModelProfile.OrbitNormal => OrbitNormal,
        ModelProfile.Kouba => Kouba(block) ?? Standard(block),
        ModelProfile.Code => Code(block),
        _ => Standard(block),
    };

    /// <summary>Block IIF with GYM95's bias angle for its hardware bias: an option, not a published law.</summary>
    public static BlockRule WithBiasAngle(BlockRule iif) => iif with
    {
        Midnight = iif.Midnight is PlannedShadowLaw shadow ? shadow with { WithBiasAngle = true } : iif.Midnight,
        Noon = iif.Noon is CatchUpLaw noon ? noon with { WithBiasAngle = true } : iif.Noon,
        BiasDeg = 0.5,
        Source = iif.Source + ", with the bias angle of Bar-Sever 1995",
    };

    private static BlockRule Standard(string block) => block switch
    {
        "GPS-I" => Gym95.Assumed(Assumption.InTurns, "Bar-Sever 1995, with the acceleration of Block II") with
        {
            Bias = YawBias.None,
        },
        "GPS-II" => Gym95,
        "GPS-IIA" => Gym95 with { AccelerationDegS2 = 0.00165 },
        "GPS-IIR-A" or "GPS-IIR-B" or "GPS-IIR-M" => Iir,
        "GPS-IIF" => Iif,
        "GPS-IIIA" => new(new AuxiliarySunLaw(15, 5.8, SigmaDeg: 3.5)) { Source = "Montenbruck et al. 2026" },
        "GLO" => GlonassM.Assumed(Assumption.Always, "borrowed from GLONASS-M"),
        "GLO-M" or "GLO-M+" => GlonassM,
        "GLO-K1A" or "GLO-K1B" or "GLO-K1+" or "GLO-K2" => GlonassM.Assumed(
            Assumption.InTurns,
            "approximates Dilssner and Springer 2024"
        ) with
        {
            Midnight = new CentredTurnLaw(),
        },
        "GAL-0A" or "GAL-0B" => GalileoIov.Assumed(Assumption.Always, "borrowed from Galileo IOV"),
        "GAL-1" => GalileoIov,
        "GAL-2" => new(GalileoFoc) { Source = "Galileo satellite metadata" },
        "BDS-2G" or "BDS-3G" => new(new OrbitNormalLaw(0)) { Source = "Montenbruck et al. 2015" },
        "BDS-2I" => new(new OrbitNormalSeasonLaw(0, 4, 0.085, 0.05)) { Source = "Montenbruck et al. 2015" },
        "BDS-2M" => new(new OrbitNormalSeasonLaw(0, 4, 0.159, 0.05)) { Source = "Montenbruck et al. 2015" },
        "BDS-3M-CAST" => CastMeo,
        "BDS-3I" => CastIgso,
        "BDS-3M-SECM-A" or "BDS-3M-SECM-B" => new(new BetaFloorLaw(3, SigmaDeg: 1))
        {
            Source = "BeiDou standard of 2019; Yang et al. 2023",
        },
        "BDS-3SM-CAST" or "BDS-3SM-SECM" => CastMeo.Assumed(Assumption.Always, "borrowed from BeiDou-3 CAST"),
        "BDS-3SI-CAST" or "BDS-3SI-SECM" => CastIgso.Assumed(Assumption.Always, "borrowed from BeiDou-3 CAST"),
        "QZS-1" => new(QzsSeason) { Source = "QZSS satellite information" },
        "QZS-2I" or "QZS-2A" => new(new CentredTurnLaw()) { RateDegS = 0.055, Source = "QZSS satellite information" },
        "QZS-2G" => QzssGeo,
        "QZS-3G" => QzssGeo.Assumed(Assumption.Always, "borrowed from QZS-3"),
        _ => NoLaw,
    };

    /// <summary>Kouba's eclips.f of December 2017.</summary>
    private static BlockRule? Kouba(string block) => block switch
    {
        "GPS-II" or "GPS-IIA" => KoubaIia,
        "GPS-IIF" => Iif with
        {
            Midnight = new ConstantRateShadowLaw(ShadowEdge.Fixed(13.25)) { ByEntrySign = true },
            Source = "eclips.f 2017",
        },
        "GLO" => KoubaGlonass.Assumed(Assumption.Always, "eclips.f 2017, which borrows from GLONASS-M"),
        "GLO-M" or "GLO-M+" or "GLO-K1A" or "GLO-K1B" or "GLO-K1+" or "GLO-K2" => KoubaGlonass,
        "GAL-2" => GalileoIov with { Source = "eclips.f 2017" },
        "BDS-2I" or "BDS-2M" => new(new OrbitNormalSeasonLaw(0, 4, double.PositiveInfinity, 0.05)) { Source = "eclips.f 2017" },
        _ => null,
    };

    private static BlockRule KoubaGlonass =>
        GlonassM with { Midnight = new SlewAndHoldLaw(ShadowEdge.Fixed(14.2)) { ByEntrySign = true }, Source = "eclips.f 2017" };

    /// <summary>What CODE's attitude products of 2021 to 2024 follow, and for blocks not seen turning there, a guess.</summary>
    private static BlockRule Code(string block)
    {
        if (FittedToCode(block) is { } fitted)
            return fitted with { Source = "fitted to CODE's products" };
        return block switch
        {
            "GPS-I" or "GPS-II" or "GPS-IIA" => Unseen(KoubaIia),

            // CODE still has QZS-1 steering at a beta of 19.2 degrees, so the lower limit of GROOPS is borrowed.
            "QZS-1" => new BlockRule(QzsSeason with { BetaLimitDeg = 18.5 })
                .Assumed(Assumption.InTurns, "the limit of GROOPS; no turn seen in CODE's products"),
            _ => Unseen(Standard(block)),
        };
    }

    private static BlockRule? FittedToCode(string block) => block switch
    {
        "GPS-IIR-A" or "GPS-IIR-B" or "GPS-IIR-M" or "GPS-IIIA" =>
            new(new CatchUpLaw { MeanMuRateDegS = GpsMeanMuRateDegS }) { RateDegS = 0.2 },
        "GPS-IIF" => Iif with { Midnight = new ConstantRateShadowLaw(ShadowEdge.Fixed(13.5)), BiasDeg = 0 },
        "GLO-M" or "GLO-M+" => GlonassM with { Midnight = new SlewAndHoldLaw(ShadowEdge.Fixed(14.085)) },
        "GAL-1" => GalileoIov,
        "GAL-2" => new(GalileoFoc with { ClosesStep = false }),
        "BDS-3M-CAST" or "BDS-3M-SECM-A" or "BDS-3M-SECM-B" => new(new RaisedBetaLaw(2.8, 80_000, SigmaDeg: 3)),
        "QZS-2I" => new(new CatchUpLaw { MeanMuRateDegS = GeosynchronousMuRateDegS }) { RateDegS = 0.055 },
        _ => null,
    };

    /// <summary>
    /// Orbit-normal flight is a mode that the operators publish, and no turn that a centre could model otherwise.
    /// </summary>
    private static BlockRule Unseen(BlockRule rule) =>
        rule.Assumption == Assumption.None && rule.Noon is not (OrbitNormalLaw or OrbitNormalSeasonLaw)
            ? rule.Assumed(Assumption.InTurns, rule.Source + "; not seen in CODE's products")
            : rule;
}
