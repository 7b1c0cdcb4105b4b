namespace GnssYaw;

/// <summary>Turns the vocabulary of the laws into the words of <see cref="Names"/>, and back.</summary>
internal static class Spelling
{
    public static string Name(this ModelProfile profile) => Names.Profiles[(int)profile];

    public static string Name(this Regime regime) => Names.Regimes[(int)regime];

    public static string Name(this TurnKind kind) => Names.Kinds[(int)kind];

    public static string Name(this Recovery recovery) => Names.Recoveries[(int)recovery];

    public static string Name(this TurnWay way) => Names.Ways[(int)way];

    /// <summary>The gravest flag that is set.</summary>
    public static string Name(this Quality quality) => Names.Qualities[quality.Gravest()];

    /// <summary>Its place in <see cref="Names.Qualities"/>.</summary>
    public static int Gravest(this Quality quality) => quality == Quality.Ok ? 0 : int.TrailingZeroCount((int)quality) + 1;

    public static Quality ReadQuality(this SheetReader sheet, string column) =>
        sheet.Word(column, Names.Qualities) is > 0 and int place ? (Quality)(1 << (place - 1)) : Quality.Ok;
}
