using MathNet.Numerics.Statistics;

namespace GnssYaw.Estimation;

/// <summary>
/// A clock through one turn and for a while on either side, with the true yaw and each candidate's at its epochs.
/// </summary>
internal sealed record TurnWindow(TurnSpan Turn, ClockWander Wander, double[] TimesS, double[] ClockM, bool[] Jumps)
{
    /// <summary>Over a longer step a yaw could not be unwrapped.</summary>
    public const double LongestStepS = 901;

    /// <summary>The clock on either side of the turn gives its rate. Five minutes apart is close enough for that.</summary>
    public const double MarginS = 5400, MarginStepS = 290;

    /// <summary>Every epoch is kept so far beyond the turn.</summary>
    private const double FringeS = 300;

    private const double JumpSigmas = 5, LargestMirroredBetaDeg = 0.3;

    /// <summary>Unwrapped, as all yaws here.</summary>
    public double[] TrueYawDeg { get; private init; } = [];

    /// <summary>By candidate; null for an ORBEX file that lacks some of the epochs.</summary>
    public double[]?[] YawDeg { get; private init; } = [];

    /// <summary>One sigma of the true yaw within the turn.</summary>
    public double TrueSigmaDeg { get; private init; }

    /// <summary>Whether any profile might have gone the other way.</summary>
    public bool IsDoubtful { get; private init; }

    /// <summary>Whether the doubt is only the sign of beta, so that the other way is the mirror image.</summary>
    public bool MayBeMirrored => IsDoubtful && Math.Abs(Turn.Event.BetaDeg) < LargestMirroredBetaDeg;

    public int Count => TimesS.Length;

    public double CycleM => Carriers.NarrowLaneM(Turn.Satellite.System);

    /// <summary>Whether the clock runs without a break from before the turn to after it.</summary>
    public bool IsWhole =>
        TimesS[0] <= Turn.StartS && TimesS[^1] >= Turn.EndS && !Jumps.AsSpan((FirstOfTurn + 1)..(LastOfTurn + 1)).Contains(true);

    /// <summary>The last epoch up to the turn's start, or else the first of all.</summary>
    public int FirstOfTurn => Math.Max(0, Array.FindLastIndex(TimesS, timeS => timeS <= Turn.StartS));

    /// <summary>The first epoch from the turn's end on, or else the last of all.</summary>
    public int LastOfTurn => Array.FindIndex(TimesS, timeS => timeS >= Turn.EndS) is >= 0 and int found ? found : Count - 1;

    /// <summary>The window of a turn, or what stands in the way.</summary>
    public static (TurnWindow? Window, Obstacle Obstacle) Of(TurnSpan turn, CleanClock clock, Candidates candidates)
    {
        var series = clock.Series;
        int after = series.IndexFrom(Math.Clamp(turn.CentreS, turn.StartS, turn.EndS));
        if (after == 0 || after == series.Count || series.Restarts[after])
        {
            bool hasSome = series.IndexFrom(turn.EndS) > series.IndexFrom(turn.StartS);
            return (null, hasSome ? Obstacle.Broken : Obstacle.NoClock);
        }

        int[] picked = Pick(turn, series, after);
        if (picked.Length < 4)
            return (null, Obstacle.Broken);
        double[] timesS = Array.ConvertAll(picked, i => series.TimesS[i]);
        double[] clockM = Array.ConvertAll(picked, i => series.OffsetsM[i]);
        if (timesS.Zip(timesS.Skip(1), (earlierS, laterS) => laterS - earlierS).Max() > LongestStepS)
            return (null, Obstacle.TooCoarse);
        if (IsFilledIn(turn, clock.Published))
            return (null, Obstacle.Interpolated);
        var window = new TurnWindow(turn, clock.Wander, timesS, clockM, new bool[picked.Length]);
        window.RemoveDrift();
        window.MarkJumps();
        return (window.WithYaws(candidates), Obstacle.None);
    }

    /// <summary>What the clock holds if the maker used a yaw: the wind-up of its error.</summary>
    public double[] SignalM(double[] makerYawDeg)
    {
        double[] signalM = new double[Count];
        for (int i = 0; i < Count; i++)
            signalM[i] = (TrueYawDeg[i] - makerYawDeg[i] - (TrueYawDeg[0] - makerYawDeg[0])) / 360 * CycleM;
        return signalM;
    }

    /// <summary>With the Sun in the orbit plane, a turn the other way is the mirror image.</summary>
    public static double[] Mirrored(double[] yawDeg) => Array.ConvertAll(yawDeg, deg => -deg);

    public TurnWindow WithTruthMirrored() => this with { TrueYawDeg = Mirrored(TrueYawDeg) };

    /// <summary>The window at those epochs for which an ORBEX file has a yaw, with that yaw; null if they are too few.</summary>
    public TurnWindow? WithOrbex(Func<double, double> yawDegAt)
    {
        double[] yawDeg = Array.ConvertAll(TimesS, timeS => yawDegAt(timeS));
        int after = Enumerable.Range(0, Count).FirstOrDefault(i => TimesS[i] >= Turn.CentreS && !double.IsNaN(yawDeg[i]));
        var kept = new List<int>();
        for (int i = 0; i < Count; i++)
        {
            if (double.IsNaN(yawDeg[i]))
                continue;
            if (kept.Count > 0 && TimesS[i] - TimesS[kept[^1]] > LongestStepS)
            {
                if (i > after)
                    break;
                kept.Clear();
            }

            kept.Add(i);
        }

        if (kept.Count < 4 || kept[0] >= after)
            return null;
        double[] Kept(double[] values) => [.. kept.Select(i => values[i])];
        double[]?[] yaws = Array.ConvertAll(YawDeg, values => values is null ? null : Kept(values));
        yaws[Candidates.Orbex] = Unwrapped(Kept(yawDeg));
        bool[] jumps = [.. kept.Select((i, place) => place > 0 && Jumps.AsSpan((kept[place - 1] + 1)..(i + 1)).Contains(true))];
        return this with
        {
            TimesS = Kept(TimesS),
            ClockM = Kept(ClockM),
            Jumps = jumps,
            TrueYawDeg = Kept(TrueYawDeg),
            YawDeg = yaws,
        };
    }

    /// <summary>The epochs of the unbroken run of the clock about the turn's centre, thinned out in the margins.</summary>
    private static int[] Pick(TurnSpan turn, ClockSeries series, int after)
    {
        double fromS = Math.Max(turn.StartS - MarginS, turn.Track.FromS), toS = Math.Min(turn.EndS + MarginS, turn.Track.ToS);
        int first = after, last = after - 1;
        while (first > 0 && !series.Restarts[first] && series.TimesS[first - 1] >= fromS)
            first--;
        while (last + 1 < series.Count && !series.Restarts[last + 1] && series.TimesS[last + 1] <= toS)
            last++;
        var picked = new List<int>();
        for (int i = first; i <= last; i++)
        {
            double timeS = series.TimesS[i];
            bool isNear = timeS >= turn.StartS - FringeS && timeS <= turn.EndS + FringeS;

            // On whole multiples of five minutes, since those are the epochs of a coarse ORBEX file.
            bool opensFiveMinutes = i > first && Math.Floor((timeS + 0.5) / 300) > Math.Floor((series.TimesS[i - 1] + 0.5) / 300);
            if (isNear || opensFiveMinutes || i == first || i == last)
                picked.Add(i);
        }

        return [.. picked];
    }

    /// <summary>Whether the maker drew straight lines through this turn, as some do where they drop the observations.</summary>
    private static bool IsFilledIn(TurnSpan turn, ClockSeries published)
    {
        const double RoundingM = 0.00035;
        const int FewestBends = 3;
        int first = Math.Max(1, published.IndexFrom(turn.StartS));
        int end = Math.Min(published.Count - 1, published.IndexFrom(turn.EndS));
        int straight = 0;
        for (int i = first; i < end; i++)
        {
            if (Math.Abs(published.OffsetsM[i - 1] - (2 * published.OffsetsM[i]) + published.OffsetsM[i + 1]) < RoundingM)
                straight++;
        }

        return straight >= FewestBends && 3 * straight >= 2 * (end - first);
    }

    private static double[] Unwrapped(double[] yawDeg)
    {
        for (int i = 1; i < yawDeg.Length; i++)
            yawDeg[i] = yawDeg[i - 1] + Angles.Wrap(yawDeg[i] - yawDeg[i - 1]);
        return yawDeg;
    }

    private double RateMS(int step) => (ClockM[step] - ClockM[step - 1]) / (TimesS[step] - TimesS[step - 1]);

    private void RemoveDrift()
    {
        double driftMS = ArrayStatistics.MedianInplace([.. Enumerable.Range(1, Count - 1).Select(RateMS)]), levelM = ClockM[0];
        for (int i = 0; i < Count; i++)
            ClockM[i] -= levelM + (driftMS * (TimesS[i] - TimesS[0]));
    }

    /// <summary>Marks the jumps that are not the turn's: those outside it, and one where two days' solutions meet.</summary>
    private void MarkJumps()
    {
        var (first, last) = (FirstOfTurn, LastOfTurn);
        for (int i = 1; i < Count; i++)
        {
            double spanS = TimesS[i] - TimesS[i - 1];
            bool opensDay = Math.Floor(TimesS[i] / Epoch.SecondsPerDay) > Math.Floor(TimesS[i - 1] / Epoch.SecondsPerDay);

            // The rate may have walked for half the window since it had its median value.
            double varianceM2 = Wander.StepVarianceM2(spanS) + (Wander.RateWalkM2PerS3 * MarginS * spanS * spanS);
            bool isLarge = Math.Abs(ClockM[i] - ClockM[i - 1]) > JumpSigmas * Math.Sqrt(varianceM2);
            Jumps[i] = isLarge && (i <= first || i > last || opensDay);
        }
    }

    private TurnWindow WithYaws(Candidates candidates)
    {
        var track = Turn.Track;
        var geometry = Array.ConvertAll(TimesS, track.At);
        double[] YawsOf(Track own) =>
            Unwrapped([.. TimesS.Select((timeS, i) => own.Motion(own.SolvedAt(timeS), timeS, geometry[i]).YawDeg)]);
        double[]?[] yaws = new double[]?[Candidates.Labels.Length];
        bool isDoubtful = Turn.IsDoubtful;
        double insideS = TimesS[Count / 2];
        foreach (var (candidate, model) in candidates.Profiles.Index())
        {
            var own = model.TrackAt(Turn.Satellite, insideS) ?? track;
            yaws[candidate] = YawsOf(own);
            isDoubtful |= own.SolvedAt(Turn.CentreS).Turn is { Kind: not TurnKind.OrbitNormal } theirs
                && theirs.Quality.HasFlag(Quality.Ambiguous);
        }

        const int Samples = 8;
        double SigmaDegAt(int i) => track.Sample(double.Lerp(Turn.StartS, Turn.EndS, (i + 0.5) / Samples)).SigmaDeg;
        double sigmaDeg = Enumerable.Range(0, Samples).Select(SigmaDegAt).RootMeanSquare();
        return this with { TrueYawDeg = YawsOf(track), YawDeg = yaws, TrueSigmaDeg = sigmaDeg, IsDoubtful = isDoubtful };
    }
}
