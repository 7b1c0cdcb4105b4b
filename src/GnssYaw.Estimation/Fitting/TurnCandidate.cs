namespace GnssYaw.Estimation;

/// <summary>A pass in which the satellite turns at some feasible rate, with the span that any such turn could cover.</summary>
internal sealed record TurnCandidate(
    Track Track,
    SolvedPass Prior,
    double LowestDegS,
    double HighestDegS,
    double FromS,
    double ToS
)
{
    /// <summary>
    /// The rates that a real satellite may have, as a factor either way on its block's: 0.065 to 0.165 deg/s for Block IIA.
    /// </summary>
    public static readonly (double Low, double High) Feasible = (0.54, 1.38);

    /// <summary>The rates that another model may have used.</summary>
    public static readonly (double Low, double High) Conceivable = (0.4, 2.5);

    /// <summary>The largest change that one spacecraft's rate has been seen to make, in 1995.</summary>
    private const double LargestJump = 1.3;

    /// <summary>Whether the turn has a rate to fit.</summary>
    public bool HasRate => !double.IsNaN(LowestDegS);

    public static IEnumerable<TurnCandidate> In(
        AttitudeModel model,
        SatelliteId satellite,
        double fromS,
        double toS,
        (double Low, double High) range
    )
    {
        foreach (var track in model.TracksOf(satellite).Where(track => track.ToS >= fromS && track.FromS <= toS))
        {
            foreach (var prior in track.SolvedOver(Math.Max(fromS, track.FromS), Math.Min(toS, track.ToS)))
            {
                if (
                    Of(track, prior, range) is { } candidate
                    && candidate.ToS >= Math.Max(fromS, track.FromS)
                    && candidate.FromS <= Math.Min(toS, track.Arc.EndS)
                )
                    yield return candidate;
            }
        }
    }

    private static TurnCandidate? Of(Track track, SolvedPass prior, (double Low, double High) range)
    {
        double typicalDegS = track.Span.Rule.RateDegS, priorDegS = prior.Settings.RateDegS;
        double lowestDegS = Math.Max(YawRateRange.LowestDegS, Math.Min(range.Low * typicalDegS, priorDegS / LargestJump));
        double highestDegS = Math.Min(YawRateRange.HighestDegS, Math.Max(range.High * typicalDegS, priorDegS * LargestJump));
        var slowest = track.Solve(prior.Pass, prior.Settings with { RateDegS = lowestDegS }).Turn;
        if (slowest is null || slowest.Kind == TurnKind.OrbitNormal || slowest.Legs.All(leg => leg.Regime == Regime.Nominal))
            return null;

        // Half a turn at a slow but real rate is the longest that a recovery takes.
        double endS = slowest.Recovery == Recovery.None ? slowest.EndS : slowest.Legs[^1].StartS + (200 / (0.65 * typicalDegS));
        bool hasRate = !double.IsNaN(slowest.RateDegS);
        return new(track, prior, hasRate ? lowestDegS : double.NaN, highestDegS, slowest.StartS - 60, endS + 60);
    }
}
