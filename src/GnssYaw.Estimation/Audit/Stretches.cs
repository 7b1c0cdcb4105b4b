namespace GnssYaw.Estimation;

/// <summary>
/// Centres change their laws, and the sum over a long span would hide it. So the days are also judged in stretches, each just
/// long enough to rule a profile out.
/// </summary>
internal sealed class Stretches
{
    /// <summary>Among hundreds of stretches, one may be wrong by chance.</summary>
    private const double LeastShare = 0.05;

    private readonly List<(Epoch From, Epoch To, int[] RuledOut)> decided = [];
    private BlockEvidence open = new();
    private Epoch? openFrom;

    public void Add(Epoch day, BlockEvidence evidence)
    {
        if (evidence.TurnsOf(Candidates.Standard) == 0)
            return;
        open.Add(evidence);
        openFrom ??= day;
        if (Array.FindAll(Candidates.Steered, open.RulesOut) is not { Length: > 0 } ruledOut)
            return;
        decided.Add((openFrom.Value, day, ruledOut));
        (open, openFrom) = (new(), null);
    }

    /// <summary>The first and last day of the stretches that rule a profile out; null if they are too few to count.</summary>
    public (Epoch From, Epoch To)? Against(int profile)
    {
        var against = decided.FindAll(stretch => stretch.RuledOut.Contains(profile));
        return against.Count > LeastShare * decided.Count ? (against[0].From, against[^1].To) : null;
    }
}
