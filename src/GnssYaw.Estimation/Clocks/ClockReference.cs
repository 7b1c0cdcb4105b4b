namespace GnssYaw.Estimation;

/// <summary>
/// What all clocks of a product share: the wander and the jumps of the maker's reference. At each epoch it is the median step of
/// the steadiest clocks, each less its own drift.
/// </summary>
internal sealed class ClockReference
{
    /// <summary>With fewer than three others, one clock's jump could not be told from the reference's.</summary>
    private const int FewestOthers = 3, MostMembers = 24;

    /// <summary>Medians of drift and scatter are taken over so many steps at most.</summary>
    private const int MostSamples = 300;

    /// <summary>A clock that scatters so many times more than the best few would only add noise.</summary>
    private const double WidestScatterRatio = 3;

    /// <summary>Below this median change from step to step, a clock is a straight line and has measured nothing.</summary>
    private const double LeastRoughnessM = 0.0002;

    private readonly double originS, stepS;
    private readonly int slots;
    private readonly List<Member> members;

    /// <summary>The members' steps into each epoch, sorted.</summary>
    private readonly double[][] sortedStepsM;

    /// <param name="clocks">All clocks of the product over a day or so, with NaN where they must not serve, as in turns.</param>
    public ClockReference(IReadOnlyList<ClockSeries> clocks)
    {
        double[] stepsS = [.. clocks.Select(clock => ClockSeries.UsualStepS(clock.TimesS)).Where(double.IsFinite).Order()];
        stepS = stepsS.Length > 0 ? Math.Max(1, stepsS[(stepsS.Length - 1) / 2]) : 1;
        originS = stepsS.Length > 0 ? clocks.Min(clock => clock.TimesS[0]) : 0;
        slots = stepsS.Length > 0 ? SlotOf(clocks.Max(clock => clock.TimesS[^1])) + 1 : 0;
        members = Steadiest([.. clocks.Select(clock => new Member(clock.Satellite, StepsOf(clock)))]);
        sortedStepsM = new double[slots][];
        for (int slot = 0; slot < slots; slot++)
            Array.Sort(sortedStepsM[slot] = StepsAt(members, slot));
    }

    /// <summary>A clock less the reference that the others give.</summary>
    public ClockSeries RemoveFrom(ClockSeries clock)
    {
        double[]? ownStepsM = members.Find(member => member.Satellite == clock.Satellite)?.StepsM;
        double[] offsetsM = new double[clock.Count];
        double referenceM = 0;
        for (int i = 0, slot = 0; i < clock.Count; i++)
        {
            for (int last = Math.Min(SlotOf(clock.TimesS[i]), slots - 1); slot <= last; slot++)
                referenceM += MedianWithout(sortedStepsM[slot], ownStepsM?[slot] ?? double.NaN);
            offsetsM[i] = clock.OffsetsM[i] - referenceM;
        }

        return clock with { OffsetsM = offsetsM };
    }

    private int SlotOf(double timeS) => (int)Math.Round((timeS - originS) / stepS);

    /// <summary>The step into each slot less the clock's drift; NaN where there is none.</summary>
    private double[] StepsOf(ClockSeries clock)
    {
        double[] stepsM = new double[slots];
        Array.Fill(stepsM, double.NaN);
        for (int i = 1; i < clock.Count; i++)
        {
            if (!clock.Restarts[i] && Math.Abs(clock.TimesS[i] - clock.TimesS[i - 1] - stepS) < stepS / 1000)
                stepsM[SlotOf(clock.TimesS[i])] = clock.OffsetsM[i] - clock.OffsetsM[i - 1];
        }

        double driftM = SampledMedian(slot => stepsM[slot]);
        for (int slot = 0; slot < slots; slot++)
            stepsM[slot] -= driftM;
        return stepsM;
    }

    private List<Member> Steadiest(List<Member> all)
    {
        double RoughnessM(Member member) => SampledMedian(slot => Math.Abs(member.StepsM[slot] - member.StepsM[slot - 1]));
        all = all.FindAll(member => RoughnessM(member) > LeastRoughnessM);

        // The reference hides how steady each clock is, so the median of all stands in for it at first.
        double[] commonM = new double[slots];
        foreach (int slot in SampledSlots())
            commonM[slot] = Ranks.Middle(StepsAt(all, slot));
        foreach (var member in all)
            member.ScatterM = SampledMedian(slot => Math.Abs(member.StepsM[slot] - commonM[slot]));
        List<Member> sorted = [.. all.OrderBy(member => member.ScatterM)];
        if (sorted.Count <= FewestOthers)
            return sorted;
        double widestM = WidestScatterRatio * sorted[FewestOthers].ScatterM;
        return [.. sorted.Take(MostMembers).Where(member => member.ScatterM <= widestM)];
    }

    private IEnumerable<int> SampledSlots()
    {
        for (int slot = 1; slot < slots; slot += (slots / MostSamples) + 1)
            yield return slot;
    }

    private double SampledMedian(Func<int, double> valueAt)
    {
        Span<double> values = stackalloc double[MostSamples];
        int count = 0;
        foreach (int slot in SampledSlots())
        {
            if (valueAt(slot) is var value && !double.IsNaN(value))
                values[count++] = value;
        }

        return Ranks.Middle(values[..count]);
    }

    private static double[] StepsAt(List<Member> some, int slot)
    {
        Span<double> stepsM = stackalloc double[some.Count];
        int count = 0;
        foreach (var member in some)
        {
            if (!double.IsNaN(member.StepsM[slot]))
                stepsM[count++] = member.StepsM[slot];
        }

        return stepsM[..count].ToArray();
    }

    /// <summary>The median of sorted values without one of them, or of all if that is NaN; zero if too few are left.</summary>
    private static double MedianWithout(double[] sorted, double own)
    {
        int count = double.IsNaN(own) ? sorted.Length : sorted.Length - 1;
        double Other(int rank) => sorted[rank] >= own ? sorted[rank + 1] : sorted[rank];
        return count < FewestOthers ? 0 : (Other((count - 1) / 2) + Other(count / 2)) / 2;
    }

    private sealed record Member(SatelliteId Satellite, double[] StepsM)
    {
        public double ScatterM { get; set; }
    }
}
