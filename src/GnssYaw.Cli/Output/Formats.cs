namespace GnssYaw.Cli;

/// <summary>The words for output formats, and what a file's name promises.</summary>
internal static class Formats
{
    public const string Orbex = "orbex", Csv = "csv", Json = "json", Table = "table", Svg = "svg", Html = "html";
    public const string Catalog = "catalog";

    public static string[] OfTables => [Table, Csv, Json];

    public static TableFormat OfTable(string format) => format switch
    {
        Csv => TableFormat.Csv,
        Json => TableFormat.Json,
        _ => TableFormat.Text,
    };

    /// <summary>The format that a name's extension stands for, ours or not; null if it promises none.</summary>
    public static string? PromisedBy(string? path)
    {
        string? name = OutputFile.IsCompressed(path) || UnwrittenPacking(path) is not null
            ? Path.GetFileNameWithoutExtension(path)
            : path;
        string extension = Path.GetExtension(name)?.TrimStart('.').ToLowerInvariant() ?? "";
        return extension switch
        {
            "obx" => Orbex,
            "htm" => Html,
            Csv or Json or Svg or Html or "png" or "pdf" or "jpg" or "eps" or "xlsx" or "xml" or "tsv" or "sp3" or "snx" =>
                extension,
            _ => null,
        };
    }

    /// <summary>The extension, if it names a compression that we do not write.</summary>
    public static string? UnwrittenPacking(string? path) =>
        Path.GetExtension(path)?.ToLowerInvariant() is ".z" or ".zip" or ".bz2" or ".xz" or ".zst" or ".7z"
            ? Path.GetExtension(path)
            : null;

    /// <summary>What a user should know of a file whose name promises something else than it will hold.</summary>
    public static IEnumerable<string> Surprises(string? path, string format)
    {
        if (UnwrittenPacking(path) is { } packing)
            yield return $"{path} is written uncompressed: {packing} cannot be written. End the name in .gz to compress it.";
        if (PromisedBy(path) is { } promised && promised != format)
            yield return $"{path} is written as {format}, though its name says {promised}.";
    }
}
