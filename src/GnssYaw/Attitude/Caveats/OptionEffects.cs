namespace GnssYaw;

/// <summary>Watches which options found something to act on, so that none is ignored in silence.</summary>
internal sealed class OptionEffects
{
    private readonly List<string> fittedOtherwise = [];
    private bool sawRate, sawBias, sawShadowLaw, sawIif, usedRows;

    /// <summary>A warning for each name of a block profile that matches no block of the catalog.</summary>
    public static IEnumerable<string> UnknownBlocks(ModelOptions options)
    {
        foreach (string name in options.BlockProfiles.Keys)
        {
            var blocks = (options.Catalog ?? SatelliteCatalog.BuiltIn).Blocks().Union(SatelliteCatalog.BuiltIn.Blocks()).ToList();
            if (!blocks.Exists(block => ProfileText.Matches(name, block)))
                yield return $"The model names the block {name}, which matches none. The nearest is {Meant(name, blocks)}.";
        }
    }

    public void Add(Track track, SolvedPass solved)
    {
        var (rule, settings) = (track.Span.Rule, solved.Settings);
        sawRate |= !double.IsNaN(rule.RateDegS);
        sawBias |= rule.BiasDeg != 0;
        sawShadowLaw |= rule.Midnight.ReactsToShadow;
        sawIif |= track.Spacecraft.Block == "GPS-IIF" && rule.HasBiasAngle;
        usedRows |= settings.RateIsMeasured || settings.Way != TurnWay.None;
        string law = rule.LawOf(solved.Pass.Kind).Name;
        if (settings.FittedLaw.Length == 0 || settings.FittedLaw == law)
            return;
        string mismatch = $"{track.Arc.Satellite} ({settings.FittedLaw}, not {law})";
        if (!fittedOtherwise.Contains(mismatch))
            fittedOtherwise.Add(mismatch);
    }

    public List<string> Warnings(ModelOptions options)
    {
        List<string> warnings = [.. UnknownBlocks(options)];
        if (options.Rates.Count > 0 && options.MaxYawRateDegS is null && !usedRows)
            warnings.Add(
                "No measured rate applies to these satellites and times, so the catalog's are used. Check the rate files.");
        if (fittedOtherwise.Count > 0)
            warnings.Add(
                $"Rates were fitted with another law than the model's for {PlainText.List(fittedOtherwise, 6)}, and fit it less "
                    + "well. Give the --model and --iif-bias-angle that the estimate had.");
        return warnings;
    }

    public List<string> Notes(ModelOptions options)
    {
        var notes = new List<string>();
        void Idle(bool isGiven, bool acts, string what, string lacking)
        {
            if (isGiven && !acts)
                notes.Add($"The {what} has no effect: no chosen satellite has {lacking}.");
        }

        Idle(options.MaxYawRateDegS is not null, sawRate, "chosen yaw rate", "a law with a maximum rate");
        Idle(options.MaxYawRateSigmaDegS is not null, sawRate, "chosen sigma of the yaw rate", "a law with a maximum rate");
        Idle(options.Bias is not null, sawBias, "chosen yaw bias", "a law with a bias");
        Idle(options.ShadowEdgeDeg is not null, sawShadowLaw, "chosen shadow edge", "a law that depends on the shadow");
        Idle(options.IifBiasAngle, sawIif, "bias angle for Block IIF", "the law of Block IIF");
        if (options.Rates.Count > 0 && options.MaxYawRateDegS is not null)
            notes.Add("The measured rates have no effect: the chosen yaw rate wins over them.");
        return notes;
    }

    /// <summary>A system's letter or full name stands for its blocks, and a name that stops short for one that goes on.</summary>
    private static string Meant(string name, List<string> blocks) => name.ToUpperInvariant() switch
    {
        "G" => "GPS",
        "R" or "GLONASS" => "GLO",
        "E" or "GALILEO" => "GAL",
        "C" or "BEIDOU" => "BDS",
        "J" or "QZSS" => "QZS",
        "I" or "IRNSS" or "NAVIC" => "IRS",
        var typed => blocks.Find(block => block.StartsWith(typed, StringComparison.Ordinal)) ?? Names.Nearest(name, blocks),
    };
}
