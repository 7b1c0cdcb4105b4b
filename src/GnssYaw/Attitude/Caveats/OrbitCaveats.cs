namespace GnssYaw;

/// <summary>The notes on the orbits that concern a run, grouped by cause.</summary>
internal sealed class OrbitCaveats
{
    private const int MostSentences = 20;

    private readonly List<OrbitNote> notes = [];
    private readonly HashSet<string> seen = [];

    public void Add(OrbitSet orbits, IReadOnlyList<SatelliteId> satellites, double fromS, double toS)
    {
        var holes = HolesBetweenFiles(orbits);
        foreach (var note in holes.Concat(orbits.Notes))
        {
            // A satellite that was left out altogether concerns a run of all the others.
            bool isChosen = note.Satellite is not { } id || satellites.Contains(id)
                || satellites.Count >= orbits.Satellites.Count;
            bool isSaid = note.Satellite is not null && holes.Exists(hole => hole.FromS <= note.FromS && hole.ToS >= note.ToS);
            if (isChosen && !isSaid && note.ToS > fromS && note.FromS < toS && seen.Add(note.Text))
                notes.Add(note);
        }
    }

    public List<string> Sentences(bool areWarnings)
    {
        if (notes.Count == 0)
            return [];
        List<string> sentences =
        [
            .. notes.Where(note => note.IsWarning == areWarnings).GroupBy(Cause).Select(group => Sentence([.. group])),
        ];
        if (sentences.Count <= MostSentences)
            return sentences;
        return
        [
            .. sentences.Take(MostSentences),
            $"{sentences.Count - MostSentences} more remarks on the orbit are not shown; "
                + "choose satellites with --sat to see theirs.",
        ];
    }

    /// <summary>What a note says, without the satellite that it starts with.</summary>
    private static string Cause(OrbitNote note) =>
        note.Satellite is { } id && note.Text.StartsWith($"{id} ", StringComparison.Ordinal) ? note.Text[3..] : note.Text;

    private static string Sentence(List<OrbitNote> group) => group is [var one]
        ? one.Text
        : $"Each of {string.Join(", ", group.Select(note => note.Satellite))}{Cause(group[0])}";

    private static List<OrbitNote> HolesBetweenFiles(OrbitSet orbits)
    {
        var holes = new List<OrbitNote>();
        OrbitFile? latest = null;
        foreach (var file in orbits.Inputs)
        {
            if (latest is not null && file.Start.SecondsSince(latest.End) > ArcCutter.LongestBridgeS(latest.IntervalS))
                holes.Add(new(DescribeHole(latest, file), null, latest.End.GpsSeconds, file.Start.GpsSeconds));
            latest = latest is null || file.End > latest.End ? file : latest;
        }

        return holes;
    }

    private static string DescribeHole(OrbitFile before, OrbitFile after)
    {
        int days = (int)Math.Round(after.Start.SecondsSince(before.End) / Epoch.SecondsPerDay);
        string missing = days switch
        {
            0 => "Some hours are",
            1 => "A day is",
            _ => $"{days} days are",
        };
        return $"{missing} missing between {Path.GetFileName(before.Name)} and {Path.GetFileName(after.Name)}: "
            + $"the orbits have a gap from {before.End} to {after.Start}.";
    }
}
