namespace GnssYaw;

/// <summary>Keeps text from users' files from becoming anything but text.</summary>
internal static class PlainText
{
    /// <summary>Replaces line breaks and terminal controls.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? '?' : c));

    /// <summary>Printable ASCII only, for the headers of fixed-column formats.</summary>
    public static string Ascii(string text) => string.Concat(text.Select(c => c is >= ' ' and <= '~' ? c : '?'));

    /// <summary>A CSV field that no spreadsheet takes for a formula or for two fields.</summary>
    public static string CsvField(string text)
    {
        text = OneLine(text);
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;
        return text.AsSpan().ContainsAny(",\";") ? '"' + text.Replace("\"", "\"\"", StringComparison.Ordinal) + '"' : text;
    }

    /// <summary>A list for a one-line message, cut short if it is long.</summary>
    public static string List<T>(IReadOnlyCollection<T> items, int most = 12) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? $" and {items.Count - most} more" : "");
}
