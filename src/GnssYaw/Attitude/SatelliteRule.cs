namespace GnssYaw;

/// <summary>The spacecraft behind a PRN at an instant, and how a model has it steer.</summary>
public sealed class SatelliteRule
{
    private SatelliteRule(SatelliteId satellite, Epoch time, ModelOptions options)
    {
        var span = new SpacecraftSpan(satellite, time, options);
        (Satellite, Spacecraft, Law) = (satellite, span.Spacecraft, span.Rule.LawName);
        (MaxRateDegS, Bias) = (span.RateDegSAt(time), span.Bias.ModeAt(time.GpsSeconds));
        string assumed = span.Rule.Assumption switch
        {
            Assumption.Always => "assumed: ",
            Assumption.InTurns => "assumed in turns: ",
            _ => "",
        };
        string listed = (options.MaxYawRateDegS, options.Bias) switch
        {
            (null, null) => "rate and bias",
            (null, _) => "rate",
            (_, null) => "bias",
            _ => "",
        };
        string values = span.YawRowAt(time) is { } row && listed.Length > 0 ? $"; {listed}: {row.Source}" : "";
        Source = assumed + span.Rule.Source + values;
    }

    /// <summary>The PRN.</summary>
    public SatelliteId Satellite { get; }

    /// <summary>The spacecraft that held it.</summary>
    public Spacecraft Spacecraft { get; }

    /// <summary>The law's name; two with a slash are those of midnight and of noon.</summary>
    public string Law { get; }

    /// <summary>The maximum yaw rate; NaN if the law has none.</summary>
    public double MaxRateDegS { get; }

    /// <summary>The yaw bias.</summary>
    public YawBias Bias { get; }

    /// <summary>Where the law, rate and bias come from, and whether they are assumed.</summary>
    public string Source { get; }

    /// <summary>The rules at an instant, by system and number. No orbit is needed.</summary>
    /// <param name="time">The instant.</param>
    /// <param name="options">The profiles and the catalog.</param>
    /// <param name="satellites">The satellites; null for all that the catalog has then.</param>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static Listing<SatelliteRule> At(Epoch time, ModelOptions? options = null, IEnumerable<SatelliteId>? satellites = null)
    {
        options = (options ?? new()).Frozen();
        var catalog = options.Catalog ?? SatelliteCatalog.BuiltIn;
        var known = catalog.SatellitesAt(time);
        List<SatelliteId> chosen = [.. (satellites ?? known).Distinct().Order()];
        List<string> warnings = [.. catalog.Warnings, .. OptionEffects.UnknownBlocks(options)];
        if (catalog.StaleWarning(time) is { } stale)
            warnings.Add(stale);
        if (chosen.Except(known).ToList() is { Count: > 0 } lacking)
            warnings.Add(ModelCaveats.UnknownWarning(lacking));
        else if (known.Count == 0)
            warnings.Add($"The catalog has no satellite on {time.ToDateString()}.");
        var rules = chosen.ConvertAll(satellite => new SatelliteRule(satellite, time, options));
        return new(rules, warnings, [], "sat,svn,block,law,max_rate_deg_s,bias,source", rule => rule.Cells());
    }

    private Cell[] Cells() =>
        [Satellite.ToString(), Spacecraft.Svn, Spacecraft.Block, Law, Cell.Rate(MaxRateDegS), Bias.Name(), Source];
}
