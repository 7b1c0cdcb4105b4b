namespace GnssYaw;

/// <summary>
/// What a satellite may do in a pass beyond the modelled turn. The law's partials give sigma only inside a leg, but a real
/// turn may start earlier, end later, or happen where the model has none. Errors count out to three sigmas.
/// </summary>
internal sealed class TurnMargin
{
    private const Quality Doubtful = Quality.Ambiguous | Quality.Unpredictable;

    private static readonly TurnMargin None = new([], [], []);

    /// <summary>The rates that are tried, in sigmas. At three a recovery may have flipped, so two are tried as well.</summary>
    private static readonly double[] RateSteps = [-ErrorBudget.ReachSigmas, -2, 2, ErrorBudget.ReachSigmas];

    private readonly Variant[] variants;
    private readonly Fade[] fades;

    private TurnMargin(Variant[] variants, Fade[] fades, TurnDoubt[] doubts)
    {
        (this.variants, this.fades, Doubts) = (variants, fades, doubts);
        foreach (var variant in variants)
            Cover(variant.Turn?.StartS ?? FromS, variant.Turn?.EndS ?? ToS);
        foreach (var fade in fades)
            Cover(Math.Min(fade.FromS, fade.ZeroS), Math.Max(fade.FromS, fade.ZeroS));
        foreach (var doubt in doubts)
            Cover(doubt.FromS, doubt.ToS);
    }

    /// <summary>Before this, and from <see cref="ToS"/> on, the margin adds nothing.</summary>
    public double FromS { get; private set; } = double.PositiveInfinity;

    public double ToS { get; private set; } = double.NegativeInfinity;

    /// <summary>Where the yaw is ambiguous or unpredictable, until every branch has ended.</summary>
    public TurnDoubt[] Doubts { get; }

    public static TurnMargin Of(YawLaw law, Pass pass, TurnSettings settings, Turn? turn)
    {
        var others = OtherRates(law, pass, settings);
        if (turn is null && others.TrueForAll(other => other.Turn is null))
            return None;

        // Sigma holds for the modelled branch; the other shows in the quality.
        var sameBranch = others.FindAll(other => turn is null || other.Turn is null || turn.IsOnBranchOf(other.Turn));
        return turn is null
            ? new([.. sameBranch], [], [])
            : new([.. sameBranch], Fades(pass, settings, turn), FindDoubts(law, pass, settings, turn, others));
    }

    public static bool HasDoubts(Turn? turn) => turn is not null && (turn.Quality & Doubtful) != 0;

    public Quality QualityAt(double timeS)
    {
        var quality = Quality.Ok;
        foreach (var doubt in Doubts)
            quality |= timeS >= doubt.FromS && timeS < doubt.ToS ? doubt.Quality : Quality.Ok;
        return quality;
    }

    /// <summary>The least that sigma can be, apart from pointing, given the modelled yaw and that of plain steering.</summary>
    public double SigmaDeg(double timeS, in SunGeometry geometry, double yawDeg, double steeringDeg)
    {
        double sigmaDeg = 0;
        foreach (var (turn, sigmas) in variants)
        {
            double otherDeg = turn?.LegAt(timeS)?.At(timeS, geometry).YawDeg ?? steeringDeg;
            sigmaDeg = Math.Max(sigmaDeg, Math.Abs(Angles.Wrap(otherDeg - yawDeg)) / sigmas);
        }

        foreach (var fade in fades)
        {
            double part = (timeS - fade.FromS) / (fade.ZeroS - fade.FromS);
            sigmaDeg = part is >= 0 and < 1 ? Math.Max(sigmaDeg, fade.SigmaDeg * (1 - part)) : sigmaDeg;
        }

        return sigmaDeg;
    }

    private static List<Variant> OtherRates(YawLaw law, Pass pass, TurnSettings settings)
    {
        var others = new List<Variant>();
        foreach (double step in settings.RateSigmaDegS > 0 ? RateSteps : [])
        {
            double rateDegS = ErrorBudget.RateDegS(settings, step);
            double sigmas = Math.Abs(rateDegS - settings.RateDegS) / settings.RateSigmaDegS;
            if (sigmas > 0)
                others.Add(new(law.Solve(pass, settings with { RateDegS = rateDegS }), sigmas));
        }

        return others;
    }

    /// <summary>
    /// An error in yaw at the end of a leg lasts until the satellite has made it up, and one at the turn's start means that
    /// it set out earlier. So the sigma there fades over the time that three sigmas take. This covers the errors of timing
    /// and acceleration; the legs of a law without such errors join the steering on time.
    /// </summary>
    private static Fade[] Fades(Pass pass, TurnSettings settings, Turn turn)
    {
        var fades = new List<Fade>();
        void Add(Leg leg, double timeS, int direction)
        {
            var geometry = pass.At(timeS);
            var motion = leg.At(timeS, geometry);
            double sigmaDeg = ErrorBudget.LegSigmaDeg(motion.Partials, settings, leg.SigmaDeg);
            double speedDegS = Math.Abs(motion.RateDegS);

            // A turn that ends at a tangent closes slowly on its target, but the target slows down too.
            double closingDegS = direction < 0
                ? speedDegS
                : Math.Max(speedDegS / ErrorBudget.ReachSigmas, Math.Abs(motion.RateDegS - geometry.NominalRateDegS));
            if (sigmaDeg > 0 && closingDegS > 0 && !leg.Quality.HasFlag(Quality.Unpredictable))
                fades.Add(new(timeS, timeS + (direction * ErrorBudget.ReachSigmas * sigmaDeg / closingDegS), sigmaDeg));
        }

        if (double.IsNaN(turn.RateDegS) && turn.Shadow is null)
            return [];
        Add(turn.Legs[0], turn.StartS, -1);
        foreach (var leg in turn.Legs.Where(leg => leg.EndS > leg.StartS))
        {
            // The recovery's partials take in all errors of the spin before it.
            if (leg == turn.Legs[^1] || turn.Recovery == Recovery.None)
                Add(leg, leg.EndS, 1);
        }

        return [.. fades];
    }

    private static TurnDoubt[] FindDoubts(YawLaw law, Pass pass, TurnSettings settings, Turn turn, List<Variant> others)
    {
        if (!HasDoubts(turn))
            return [];
        var otherWay = settings with { OtherWay = !settings.OtherWay };
        List<Turn?> rivals = [law.Solve(pass, otherWay), .. others.Select(other => other.Turn)];

        // At another rate the other recovery is the natural one, and among the rivals already.
        if (turn.Legs[0].Quality != Quality.Ok)
            rivals.AddRange(OtherRates(law, pass, otherWay).Select(other => other.Turn));
        double timingS = turn.Shadow is null ? 0 : ErrorBudget.ReachSigmas * ErrorBudget.ShadowTimeS;
        double earliestS = Math.Min(turn.StartS, rivals.Min(rival => rival?.StartS) ?? turn.StartS) - timingS;
        double latestS = Math.Max(turn.EndS, rivals.Max(rival => rival?.EndS) ?? turn.EndS) + timingS;
        var doubts = new List<TurnDoubt>();
        foreach (var leg in turn.Legs.Where(leg => (leg.Quality & Doubtful) != 0))
        {
            double fromS = leg.StartS == turn.StartS ? earliestS : leg.StartS;
            double toS = leg.EndS == turn.EndS ? Math.Max(latestS, turn.MayLastUntilS) : leg.EndS;
            doubts.Add(new(Math.Max(fromS, pass.StartS), Math.Min(toS, pass.EndS), leg.Quality & Doubtful));
        }

        return [.. doubts.Where(doubt => doubt.ToS > doubt.FromS)];
    }

    private void Cover(double fromS, double toS) => (FromS, ToS) = (Math.Min(FromS, fromS), Math.Max(ToS, toS));

    /// <summary>The turn, if any, at a rate so many sigmas from the modelled one.</summary>
    private readonly record struct Variant(Turn? Turn, double Sigmas);

    /// <summary>A sigma that falls evenly to nothing from one instant to another, which may be the earlier.</summary>
    private readonly record struct Fade(double FromS, double ZeroS, double SigmaDeg);
}

/// <summary>A part of a pass in which the yaw may be altogether wrong.</summary>
internal readonly record struct TurnDoubt(double FromS, double ToS, Quality Quality);
