namespace GnssYaw;

/// <summary>The words by which files and the command line spell our enumerations.</summary>
internal static class Names
{
    public static readonly string[] Profiles = ["standard", "kouba", "code", "nominal"];
    public static readonly string[] Biases = ["none", "plus", "minus", "opposite-beta", "same-as-beta"];
    public static readonly string[] Regimes = ["nominal", "shadow", "post-shadow", "noon-turn", "midnight-turn", "orbit-normal"];
    public static readonly string[] Kinds = ["midnight", "noon", "orbit-normal"];
    public static readonly string[] Recoveries = ["", "continue", "reverse"];

    /// <summary>After "ok", one word for each flag of a quality, gravest first.</summary>
    public static readonly string[] Qualities = ["ok", "unpredictable", "ambiguous", "assumed", "weak", "extrapolated"];

    /// <summary>The place of a word in a list, in any letter case, or -1.</summary>
    public static int Find(string[] names, string word) =>
        Array.FindIndex(names, name => name.Equals(word, StringComparison.OrdinalIgnoreCase));
}
