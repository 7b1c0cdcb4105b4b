using System.Collections.Concurrent;

namespace GnssYaw.Estimation;

/// <summary>
/// The frequency channel of each GLONASS satellite. It is stated by most of the headers that name it, or else by the catalog.
/// But headers are often absent and sometimes stale, so a station's own data outrank both where they are clear.
/// </summary>
internal sealed class GlonassChannels
{
    /// <summary>Over this change of range, neighbouring channels differ by 17 m: far more than noise and ionosphere.</summary>
    private const double LeastChangeM = 50_000;

    private const int EpochsApart = 10, FewestVotes = 5;
    private const double ClearShare = 0.7;

    private readonly Dictionary<int, int> stated = [];
    private readonly ConcurrentDictionary<SatelliteId, int> corrected = [], unknown = [];

    public GlonassChannels(IEnumerable<ObservationFile> files, SatelliteCatalog catalog, Epoch time)
    {
        var byHeaders = files.SelectMany(file => file.Channels).ToLookup(entry => entry.Key, entry => entry.Value);
        for (int number = 1; number < 100; number++)
        {
            var satellite = new SatelliteId('R', number);
            if ((Commonest([.. byHeaders[satellite.Index]], 0) ?? catalog.GlonassChannel(satellite, time)) is { } channel
                && IsChannel(channel))
                stated[satellite.Index] = channel;
        }
    }

    /// <summary>The channels that one receiver tracked, by <see cref="SatelliteId.Index"/>.</summary>
    public Dictionary<int, int> Of(List<ObservedEpoch> epochs)
    {
        var channels = new Dictionary<int, int>(stated);
        foreach (var (index, votes) in Votes(epochs))
        {
            int? measured = votes.Count >= FewestVotes ? Commonest(votes, ClearShare) : null;
            if (measured is { } channel && IsChannel(channel))
            {
                if (stated.GetValueOrDefault(index, channel) != channel)
                    corrected[SatelliteId.FromIndex(index)] = channel;
                channels[index] = channel;
            }
            else if (!stated.ContainsKey(index))
            {
                unknown.AddOrUpdate(SatelliteId.FromIndex(index), 1, (_, stations) => stations + 1);
            }
        }

        return channels;
    }

    public void Report(RunLog log)
    {
        if (!corrected.IsEmpty)
            log.Notes.Add(
                $"The data show another GLONASS channel than is stated for {PlainText.List([.. corrected.Keys.Order()])}."
            );
        if (!unknown.IsEmpty)
            log.Warnings.Add(
                $"Neither headers nor data tell the GLONASS channel of {PlainText.List([.. unknown.Keys.Order()])} at up to "
                    + $"{unknown.Values.Max()} stations, where it is left out. Give the satellite metadata SINEX with --metadata."
            );
    }

    private static bool IsChannel(int channel) => channel is >= SignalPair.LowestChannel and <= SignalPair.HighestChannel;

    private static int? Commonest(List<int> votes, double leastShare)
    {
        if (votes.Count == 0)
            return null;
        var (channel, count) = votes.Order().CountBy(vote => vote).MaxBy(tally => tally.Value);
        return count >= leastShare * votes.Count ? channel : null;
    }

    /// <summary>The cycles that the phase gains while the code gains a distance give the frequency.</summary>
    private static Dictionary<int, List<int>> Votes(List<ObservedEpoch> epochs)
    {
        double centreHz = SignalPair.FrequencyHz('R', 1), spacingHz = SignalPair.FrequencyHz('R', 1, channel: 1) - centreHz;
        var (votes, last) = (new Dictionary<int, List<int>>(), new Dictionary<int, Observation>());
        for (int i = 0; i < epochs.Count; i += EpochsApart)
        {
            foreach (var seen in epochs[i].Seen)
            {
                if (!SignalPair.All[seen.Pair].HasChannels)
                    continue;
                votes.TryAdd(seen.Satellite, []);
                if (last.TryGetValue(seen.Satellite, out var before) && Math.Abs(seen.Code1M - before.Code1M) > LeastChangeM)
                {
                    double hz = Carriers.LightMS * (seen.Phase1Cycles - before.Phase1Cycles) / (seen.Code1M - before.Code1M);
                    votes[seen.Satellite].Add((int)Math.Round((hz - centreHz) / spacingHz));
                }

                last[seen.Satellite] = seen;
            }
        }

        return votes;
    }
}
