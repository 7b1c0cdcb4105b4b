namespace GnssYaw;

/// <summary>One value of a table. An unknown one is empty.</summary>
internal readonly record struct Cell(string Text, bool IsNumber = false)
{
    public static implicit operator Cell(string? text) => new(text ?? "");

    public static implicit operator Cell(int count) => Number(count, 0);

    public static Cell Number(double value, int decimals) => new(Digits.Fixed(value, decimals), IsNumber: true);

    /// <summary>A rate with the decimals that it has, from four to six.</summary>
    public static Cell Rate(double rateDegS) => Number(rateDegS, Math.Round(rateDegS, 4) == rateDegS ? 4 : 6);

    public string ToCsv() => IsNumber ? Text : PlainText.CsvField(Text);
}
