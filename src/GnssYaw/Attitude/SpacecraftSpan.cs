namespace GnssYaw;

/// <summary>A stretch of time in which a PRN is one spacecraft under one rule. It supplies the settings of each pass.</summary>
internal sealed class SpacecraftSpan
{
    private readonly ModelOptions options;
    private readonly List<YawRow> yawRows;
    private readonly MeasuredTurns measured;

    public SpacecraftSpan(SatelliteId satellite, Epoch time, ModelOptions options, bool numberIsInDoubt = false)
    {
        var catalog = options.Catalog ?? SatelliteCatalog.BuiltIn;
        (Satellite, this.options) = (satellite, options);
        Spacecraft = catalog.Find(satellite, time) ?? Spacecraft.Unknown;
        yawRows = catalog.Yaws.FindAll(row => row.Svn == Spacecraft.Svn);
        measured = new(options.Rates, Spacecraft.Svn);
        var mode = catalog.Modes.FindLast(row => row.Svn == Spacecraft.Svn && row.From <= time && time < row.To);
        (Command, NumberIsInDoubt) = (mode, numberIsInDoubt);
        Rule = mode is null
            ? ChooseRule(catalog, time)
            : new(new OrbitNormalLaw(mode.YawDeg)) { Source = $"commanded: {mode.Source}".TrimEnd(' ', ':') };
        if (numberIsInDoubt)
            Rule = Rule.Assumed(Assumption.Always, "its number is in doubt");
        Bias = ChooseBias();
    }

    public SatelliteId Satellite { get; }

    public Spacecraft Spacecraft { get; }

    public BlockRule Rule { get; }

    public BiasHistory Bias { get; }

    /// <summary>The catalog's period of fixed yaw, if the spacecraft is in one.</summary>
    public ModeRow? Command { get; }

    public bool NumberIsInDoubt { get; }

    /// <summary>The instants within a span at which a PRN's spacecraft or rule may change, in order.</summary>
    public static List<Epoch> Changes(
        SatelliteId satellite, Epoch from, Epoch to, SatelliteCatalog catalog, List<NumberDoubt> doubts)
    {
        var changes = new List<Epoch>();
        doubts.ForEach(doubt => changes.AddRange(doubt.From, doubt.To));
        foreach (var row in catalog.Prns.FindAll(row => row.Satellite == satellite))
        {
            changes.AddRange(row.From, row.To);
            changes.AddRange(
                catalog.Steerings.FindAll(steering => steering.Svn == row.Spacecraft.Svn).ConvertAll(steering => steering.From)
            );
            foreach (var mode in catalog.Modes.FindAll(mode => mode.Svn == row.Spacecraft.Svn))
                changes.AddRange(mode.From, mode.To);
        }

        changes.RemoveAll(time => time <= from || time > to);
        changes.Sort();
        return changes;
    }

    /// <summary>The catalog's row at an instant, if the rule has a use for it.</summary>
    public YawRow? YawRowAt(Epoch time) =>
        double.IsNaN(Rule.RateDegS) ? null : yawRows.Find(row => row.From <= time && time < row.To);

    /// <summary>The maximum rate short of a measurement; NaN if the rule has none.</summary>
    public double RateDegSAt(Epoch time) =>
        double.IsNaN(Rule.RateDegS) ? double.NaN : options.MaxYawRateDegS ?? YawRowAt(time)?.RateDegS ?? Rule.RateDegS;

    /// <summary>
    /// The rate at which a spacecraft whose sensors a shadow blinds finds the Sun again; null for any other. That is a matter
    /// of its hardware, whatever profile was chosen, unless it holds a commanded yaw.
    /// </summary>
    public double? RecoveryRateDegSAt(Epoch time)
    {
        var hardware = Profiles.Find(ModelProfile.Standard, Spacecraft.Block);
        if (Command is not null || !hardware.Midnight.ReactsToShadow)
            return null;
        return options.MaxYawRateDegS ?? yawRows.Find(row => row.From <= time && time < row.To)?.RateDegS ?? hardware.RateDegS;
    }

    public TurnSettings SettingsFor(Pass pass)
    {
        double rateDegS = RateDegSAt(Epoch.FromGpsSeconds(pass.CentreS));
        double sigmaDegS = options.MaxYawRateSigmaDegS ?? (ErrorBudget.CatalogRateShare * rateDegS);
        var shadow = GivenShadow(pass);
        var settings = new TurnSettings
        {
            RateDegS = rateDegS,
            RateSigmaDegS = double.IsNaN(rateDegS) ? 0 : sigmaDegS,
            AccelerationDegS2 = options.YawAccelerationDegS2 ?? Rule.AccelerationDegS2,
            Bias = Bias,
            ShadowEdge = options.ShadowEdgeDeg is { } edgeDeg ? ShadowEdge.Fixed(edgeDeg) : null,
            ShadowEntryS = shadow?.Entry?.GpsSeconds,
            ShadowExitS = shadow?.Exit?.GpsSeconds,
        };
        return measured.ApplyTo(settings, pass, keepsRate: options.MaxYawRateDegS is not null);
    }

    private ShadowCrossing? GivenShadow(Pass pass)
    {
        if (options.Shadows.Count == 0 || pass.Kind == TurnKind.Noon)
            return null;
        bool InPass(double timeS) => timeS >= pass.StartS && timeS < pass.EndS;
        return options.Shadows.FirstOrDefault(row =>
            row.Satellite == Satellite && InPass((row.Entry ?? row.Exit ?? default).GpsSeconds));
    }

    private BlockRule ChooseRule(SatelliteCatalog catalog, Epoch time)
    {
        // eclips.f knows nothing of the spacecraft that changed their steering.
        var profile = options.ProfileOf(Spacecraft.Block);
        var steering = profile == ModelProfile.Kouba
            ? null
            : catalog.Steerings.FindLast(row => row.Svn == Spacecraft.Svn && row.From <= time);
        var rule = Profiles.Find(profile, steering?.LikeBlock ?? Spacecraft.Block);
        if (options.IifBiasAngle && Spacecraft.Block == "GPS-IIF" && rule.Noon is CatchUpLaw)
            rule = Profiles.WithBiasAngle(rule);
        if (Spacecraft == Spacecraft.Unknown)
            return rule.Assumed(Assumption.Always, "not in the catalog");

        // Without a row of its own a Block II spacecraft has only a typical rate and the usual bias.
        bool isTypical = rule.AccelerationDegS2 > 0 && yawRows.Count == 0 && options.MaxYawRateDegS is null;
        return isTypical ? rule.Assumed(Assumption.InTurns, rule.Source + ", with a typical rate") : rule;
    }

    private BiasHistory ChooseBias()
    {
        if (Rule.BiasDeg == 0)
            return BiasHistory.Unbiased;
        return options.Bias is { } chosen
            ? new(Rule.BiasDeg, chosen)
            : new(Rule.BiasDeg, yawRows.Count > 0 ? YawBias.None : Rule.Bias, BiasChanges());
    }

    private BiasChange[] BiasChanges()
    {
        var times = yawRows.ConvertAll(row => row.From);
        times.AddRange(yawRows.ConvertAll(row => row.To));
        times.Sort();
        var changes = new List<BiasChange>();
        foreach (var time in times)
        {
            if (YawRowAt(time) is { } row && (changes.Count == 0 || changes[^1].Mode != row.Bias))
                changes.Add(new(time.GpsSeconds, row.Bias));
        }

        return [.. changes];
    }
}
