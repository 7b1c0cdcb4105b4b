using System.Runtime.InteropServices;

namespace GnssYaw.Estimation;

/// <summary>Picks each satellite's signals from the values of an epoch, and keeps the epochs nearest to the grid.</summary>
internal sealed class EpochCollector(ObservationFile file)
{
    /// <summary>A worse pair is taken only when the better one has been away this long; a short gap does less harm.</summary>
    private const double PairKeptS = 120;

    private readonly Tracking[] tracking = new Tracking[SatelliteId.IndexCount];
    private List<Observation> current = [], pending = [];
    private double tagS, pendingTagS = double.NaN;
    private int epochNumber;

    /// <summary>Where the epochs go; null while the antenna is moving.</summary>
    public Occupation? Occupation { get; private set; }

    /// <summary>The epochs that were dropped because the antenna was moving.</summary>
    public int MovingEpochs { get; private set; }

    public long ObservationCount { get; private set; }

    public void Switch(Occupation? next)
    {
        Flush();
        Occupation = next;
        if (next is not null)
            file.Occupations.Add(next);
    }

    public void LoseLock()
    {
        foreach (ref var satellite in tracking.AsSpan())
            satellite.LostLock = true;
    }

    public void Begin(double timeTagS)
    {
        (tagS, epochNumber) = (timeTagS, epochNumber + 1);
        current.Clear();
    }

    /// <summary>Takes one satellite's values, which are zero where absent, with their loss-of-lock bits.</summary>
    public void Add(int satellite, SignalTable signals, double[] values, bool[] slipped)
    {
        ref var last = ref tracking[satellite];
        if (last.EpochNumber == epochNumber)
            return;
        foreach (var pair in signals.Pairs)
        {
            int phase1 = FirstPresent(pair.Phase1, values), phase2 = FirstPresent(pair.Phase2, values);
            int code1 = FirstPresent(pair.Code1, values), code2 = FirstPresent(pair.Code2, values);
            if (pair.Pair > last.Pair && Math.Abs(tagS - last.TagS) <= PairKeptS)
                return;

            // A slip counts also in an epoch that is not kept, and so does a change of signal.
            last.LostLock |= (phase1 >= 0 && slipped[phase1]) || (phase2 >= 0 && slipped[phase2]);
            if (phase1 < 0 || phase2 < 0 || code1 < 0 || (code2 < 0 && pair.Code2.Length > 0))
                continue;
            if (last.EpochNumber == 0)
                file.Systems.Add(SignalPair.All[pair.Pair].System);
            bool lostLock = last.LostLock || phase1 != last.Phase1 || phase2 != last.Phase2;
            last = new(epochNumber, tagS, pair.Pair, phase1, phase2, lostLock);
            float code2LessCode1M = code2 < 0 ? float.NaN : (float)(values[code2] - values[code1]);
            current.Add(new(values[phase1], values[phase2], values[code1], code2LessCode1M, (short)satellite, pair.Pair, false));
            return;
        }
    }

    /// <summary>Ends an epoch that was read whole.</summary>
    public void Commit()
    {
        MovingEpochs += Occupation is null ? 1 : 0;
        if (Occupation is null || current.Count == 0)
            return;
        if (!double.IsNaN(pendingTagS) && ObservedEpoch.GridIndexOf(tagS) == ObservedEpoch.GridIndexOf(pendingTagS))
        {
            file.ThinnedEpochs++;
            if (OffGridS(tagS) >= OffGridS(pendingTagS))
                return;
            foreach (var dropped in pending)
                tracking[dropped.Satellite].LostLock |= dropped.LostLock;
        }
        else
        {
            Flush();
        }

        foreach (ref var seen in CollectionsMarshal.AsSpan(current))
        {
            seen = seen with { LostLock = tracking[seen.Satellite].LostLock };
            tracking[seen.Satellite].LostLock = false;
        }

        (pending, current, pendingTagS) = (current, pending, tagS);
    }

    private static double OffGridS(double timeTagS) => Math.Abs(Math.IEEERemainder(timeTagS, ObservedEpoch.GridS));

    private static int FirstPresent(int[] places, double[] values)
    {
        foreach (int place in places)
        {
            if (values[place] != 0)
                return place;
        }

        return -1;
    }

    private void Flush()
    {
        if (!double.IsNaN(pendingTagS))
        {
            Occupation?.Epochs.Add(new(pendingTagS, [.. pending]));
            ObservationCount += pending.Count;
        }

        pendingTagS = double.NaN;
    }

    /// <summary>How a satellite was last observed: the pair, and the places of its phases.</summary>
    private record struct Tracking(int EpochNumber, double TagS, byte Pair, int Phase1, int Phase2, bool LostLock);
}
