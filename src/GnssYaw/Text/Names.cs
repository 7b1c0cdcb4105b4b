namespace GnssYaw;

/// <summary>The words by which files and the command line spell our enumerations.</summary>
internal static class Names
{
    public static readonly string[] Profiles = ["standard", "kouba", "code", "nominal", "orbit-normal"];
    public static readonly string[] Biases = ["none", "plus", "minus", "opposite-beta", "same-as-beta"];
    public static readonly string[] Regimes = ["nominal", "shadow", "post-shadow", "noon-turn", "midnight-turn", "orbit-normal"];
    public static readonly string[] Kinds = ["midnight", "noon", "orbit-normal"];
    public static readonly string[] Recoveries = ["", "continue", "reverse"];
    public static readonly string[] Ways = ["", "positive", "negative", "orbit-normal", "nominal"];

    /// <summary>After "ok", one word for each flag of a quality, gravest first.</summary>
    public static readonly string[] Qualities = ["ok", "unpredictable", "ambiguous", "assumed", "weak", "extrapolated"];

    /// <summary>The place of a word in a list, in any letter case, or -1.</summary>
    public static int Find(string[] names, string word) =>
        Array.FindIndex(names, name => name.Equals(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>The known name that takes the fewest edits to reach, for a message about a misspelt one.</summary>
    public static string Nearest(string word, IEnumerable<string> known) =>
        known.MinBy(name => Edits(word.ToUpperInvariant(), name.ToUpperInvariant())) ?? "";

    /// <summary>Levenshtein's distance.</summary>
    public static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int i = 1; i < row.Length; i++)
            {
                int replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(replaced, 1 + Math.Min(row[i], row[i - 1]));
            }
        }

        return row[^1];
    }
}
