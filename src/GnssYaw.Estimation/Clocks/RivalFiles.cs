namespace GnssYaw.Estimation;

/// <summary>Files that give other values for the same satellite and time, as two centres' products of one day do.</summary>
internal sealed class RivalFiles
{
    private readonly SortedSet<string> used = new(StringComparer.Ordinal), passedOver = new(StringComparer.Ordinal);

    public void Add(string usedName, string passedOverName)
    {
        used.Add(usedName);
        passedOver.Add(passedOverName);
    }

    public void Add(RivalFiles more)
    {
        used.UnionWith(more.used);
        passedOver.UnionWith(more.passedOver);
    }

    /// <summary>One sentence for all of them, if there are any.</summary>
    public List<string> Describe(string content) => used.Count == 0
        ? []
        :
        [
            $"The {content} of {PlainText.List(used, 3)} are used, where other {content} for the same satellites and times "
                + $"are in {PlainText.List(passedOver, 3)}. Give one product at a time.",
        ];
}
