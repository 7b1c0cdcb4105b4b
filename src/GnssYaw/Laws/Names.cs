namespace GnssYaw;

/// <summary>The words by which files and the command line spell our enumerations.</summary>
internal static class Names
{
    public static readonly string[] Profiles = ["standard", "kouba", "code", "nominal"];
    public static readonly string[] Biases = ["none", "plus", "minus", "opposite-beta", "same-as-beta"];
    public static readonly string[] Regimes = ["nominal", "shadow", "post-shadow", "noon-turn", "midnight-turn", "orbit-normal"];
    public static readonly string[] Kinds = ["midnight", "noon", "orbit-normal"];
    public static readonly string[] Recoveries = ["", "continue", "reverse"];

    /// <summary>After "ok", one word for each flag of <see cref="Quality"/>, gravest first.</summary>
    public static readonly string[] Qualities = ["ok", "unpredictable", "ambiguous", "assumed", "weak", "extrapolated"];

    public static string Name(this ModelProfile profile) => Profiles[(int)profile];

    public static string Name(this YawBias bias) => Biases[(int)bias];

    public static string Name(this Regime regime) => Regimes[(int)regime];

    public static string Name(this TurnKind kind) => Kinds[(int)kind];

    public static string Name(this Recovery recovery) => Recoveries[(int)recovery];

    /// <summary>The gravest flag that is set.</summary>
    public static string Name(this Quality quality) =>
        Qualities[quality == Quality.Ok ? 0 : int.TrailingZeroCount((int)quality) + 1];

    /// <summary>The place of a word in a list, in any letter case, or -1.</summary>
    public static int Find(string[] names, string word) =>
        Array.FindIndex(names, name => name.Equals(word, StringComparison.OrdinalIgnoreCase));
}
