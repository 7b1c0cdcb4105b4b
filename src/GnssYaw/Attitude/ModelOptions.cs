namespace GnssYaw;

/// <summary>Choices for an <see cref="AttitudeModel"/>. The defaults give the best knowledge from the built-in catalog.</summary>
public sealed record ModelOptions
{
    /// <summary>The laws to apply, except to the blocks of <see cref="BlockProfiles"/>.</summary>
    public ModelProfile Profile { get; init; }

    /// <summary>
    /// Other profiles for some blocks, since a centre mixes laws. A name such as GAL or GPS-IIR matches its own block and
    /// those that continue it after a hyphen, in any letter case. The longest match wins.
    /// </summary>
    public IReadOnlyDictionary<string, ModelProfile> BlockProfiles { get; init; } = ProfileText.NoBlocks;

    /// <summary>Which spacecraft each PRN is; null for the built-in catalog.</summary>
    public SatelliteCatalog? Catalog { get; init; }

    /// <summary>
    /// A maximum yaw rate of 0.03 to 2 deg/s for every law that has one, in place of catalog and measured rates.
    /// </summary>
    public double? MaxYawRateDegS { get; init; }

    /// <summary>One sigma of <see cref="MaxYawRateDegS"/> or of the catalog's rate; null for 10% of the rate.</summary>
    public double? MaxYawRateSigmaDegS { get; init; }

    /// <summary>GYM95's yaw acceleration, from 0.0005 deg/s², in place of the block's.</summary>
    public double? YawAccelerationDegS2 { get; init; }

    /// <summary>A bias mode for every law that has a bias, in place of the catalog's.</summary>
    public YawBias? Bias { get; init; }

    /// <summary>Rates and recovery directions measured turn by turn. Other turns keep the catalog's values.</summary>
    public IReadOnlyList<YawRate> Rates { get; init; } = [];

    /// <summary>
    /// Shadow times from the caller's own eclipse model. Crossings that are not listed are found from the orbit.
    /// </summary>
    public IReadOnlyList<ShadowCrossing> Shadows { get; init; } = [];

    /// <summary>The Earth-satellite-Sun angle at the shadow's edge, 5 to 20 degrees, in place of each law's own.</summary>
    public double? ShadowEdgeDeg { get; init; }

    /// <summary>Adds GYM95's bias angle to GPS Block IIF, whose published laws leave it out.</summary>
    public bool IifBiasAngle { get; init; }

    /// <summary>
    /// The caller's own Sun: an Earth-fixed vector of any length; null for the built-in one. It is also asked for times up
    /// to two revolutions outside the orbit, possibly from several threads.
    /// </summary>
    public Func<Epoch, Vector3D>? Sun { get; init; }

    /// <summary>The profiles as <see cref="WithModel"/> reads them.</summary>
    internal string ModelName => ProfileText.Write(Profile, BlockProfiles);

    /// <summary>
    /// These options with the profiles that a text names, as for --model: <c>code</c>, or <c>code,GAL=nominal</c>.
    /// </summary>
    /// <exception cref="FormatException">The text is no such list.</exception>
    public ModelOptions WithModel(string text)
    {
        var (profile, byBlock) = ProfileText.Read(text);
        return this with { Profile = profile, BlockProfiles = byBlock };
    }

    /// <summary>The options checked, with copies of the caller's lists, which may change later.</summary>
    internal ModelOptions Frozen()
    {
        var frozen = this with
        {
            Rates = [.. Rates],
            Shadows = [.. Shadows],
            BlockProfiles = BlockProfiles.Count == 0 ? ProfileText.NoBlocks : BlockProfiles.ToDictionary(),
        };
        frozen.Validate();
        return frozen;
    }

    /// <summary>What departs from the profiles, a phrase each, for headers.</summary>
    internal List<string> Overrides()
    {
        var phrases = new List<string>();
        if (MaxYawRateDegS is { } rate)
            phrases.Add(FormattableString.Invariant($"maximum yaw rate {rate} deg/s"));
        if (MaxYawRateSigmaDegS is { } sigma)
            phrases.Add(FormattableString.Invariant($"sigma of the yaw rate {sigma} deg/s"));
        if (Bias is { } bias)
            phrases.Add($"yaw bias {bias.Name()}");
        if (ShadowEdgeDeg is { } edge)
            phrases.Add(FormattableString.Invariant($"shadow edge {edge} deg"));
        if (Rates.Count > 0)
            phrases.Add("measured yaw rates");
        if (IifBiasAngle)
            phrases.Add("Block IIF with the bias angle");
        return phrases;
    }

    internal ModelProfile ProfileOf(string block)
    {
        var (profile, longest) = (Profile, 0);
        foreach (var (name, own) in BlockProfiles)
        {
            if (name.Length > longest && ProfileText.Matches(name, block))
                (profile, longest) = (own, name.Length);
        }

        return profile;
    }

    internal void Validate()
    {
        Require(BlockProfiles.Count == 0 || BlockProfiles.Values.All(Enum.IsDefined), nameof(BlockProfiles), "named values");
        Require(MaxYawRateDegS is not { } rate || YawRateRange.Holds(rate), nameof(MaxYawRateDegS), YawRateRange.Text);
        Require(MaxYawRateSigmaDegS is null or (>= 0 and <= 1), nameof(MaxYawRateSigmaDegS), "between 0 and 1 deg/s");
        Require(
            YawAccelerationDegS2 is null or (>= 0.0005 and <= 1000),
            nameof(YawAccelerationDegS2),
            "between 0.0005 and 1000 deg/s²"
        );
        Require(ShadowEdgeDeg is null or (>= 5 and <= 20), nameof(ShadowEdgeDeg), "between 5 and 20 degrees");
        Require(Enum.IsDefined(Profile) && (Bias is not { } bias || Enum.IsDefined(bias)), "Profile and Bias", "named values");
        Require(Rates.All(row => !row.IsMeasurement || YawRateRange.Holds(row.MaxRateDegS)), nameof(Rates), YawRateRange.Text);
        Require(
            Shadows.All(row => (row.Entry ?? row.Exit) is not null && !(row.Entry >= row.Exit)),
            nameof(Shadows),
            "an entry before an exit"
        );
    }

    private static void Require(bool holds, string name, string range)
    {
        if (!holds)
            throw new ArgumentException($"{name} must be {range}.");
    }
}

/// <summary>One passage through the Earth's shadow. A time that is null is found from the orbit.</summary>
/// <param name="Satellite">Whose passage it is.</param>
/// <param name="Entry">When the Sun sensors go blind.</param>
/// <param name="Exit">When they see again.</param>
public sealed record ShadowCrossing(SatelliteId Satellite, Epoch? Entry, Epoch? Exit);
