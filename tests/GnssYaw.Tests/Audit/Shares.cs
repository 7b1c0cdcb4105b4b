namespace GnssYaw.Tests;

/// <summary>Counts hits among trials, in all and by group.</summary>
internal sealed class Shares
{
    private const string All = "(all)";

    private readonly SortedDictionary<string, (int Hits, int Trials)> groups = new(StringComparer.Ordinal) { [All] = default };

    public int Trials => groups[All].Trials;

    public double Of(string group = All) => (double)groups[group].Hits / groups[group].Trials;

    public void Add(bool isHit, params string[] names)
    {
        foreach (string name in names.Append(All))
        {
            var (hits, trials) = groups.GetValueOrDefault(name);
            groups[name] = (hits + (isHit ? 1 : 0), trials + 1);
        }
    }

    public override string ToString() =>
        string.Join("; ", groups.Select(group => $"{group.Key} {100 * Of(group.Key):F2}% of {group.Value.Trials}"));
}
