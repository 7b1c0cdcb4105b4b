using System.Globalization;
using nietras.SeparatedValues;

namespace GnssYaw;

/// <summary>
/// Reads one of our CSV files after a trip through a spreadsheet: any separator, decimal commas, quotes, any order and case
/// of columns, and rows above the header.
/// </summary>
internal class SheetReader
{
    private const int MostTitleRows = 20;

    private readonly LineReader reader;
    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(int Line, string[] Cells)> rows = [];
    private char separator;
    private (int Line, string[] Cells) row = (0, []);

    public SheetReader(LineReader reader, string[] required)
    {
        this.reader = reader;
        int width = ReadHeader(required);
        while (reader.Next())
        {
            string[] cells = Split(reader.Line.Text());
            if (Array.TrueForAll(cells, cell => cell.Length == 0) || cells[0].StartsWith('#') || IsHeader(cells, required[0]))
                continue;
            if (
                cells.Skip(width).Any(cell => cell.Length > 0)
                || (cells.Length < width && (reader.IsUnterminated || cells.Length <= required.Max(name => columns[name])))
            )
                throw reader.Damaged($"the row has {cells.Length} fields where the header has {width}");
            rows.Add((reader.LineNumber, cells));
            reader.CheckCount(rows.Count, Limits.Rows, "rows");
        }
    }

    /// <summary>The lines above the header.</summary>
    public List<string> Titles { get; } = [];

    public List<T> Select<T>(Func<T> readRow) => rows.ConvertAll(next =>
    {
        row = next;
        return readRow();
    });

    /// <summary>A cell of the current row; empty if the column is absent, or holds the NA that R writes for empty.</summary>
    public string Text(string column) =>
        columns.TryGetValue(column, out int index) && index < row.Cells.Length && row.Cells[index] != "NA"
            ? row.Cells[index]
            : "";

    /// <summary>NaN for an empty cell. None of our numbers reaches a thousand separator, so a comma is a decimal one.</summary>
    public double Number(string column) =>
        Text(column) is not { Length: > 0 } text ? double.NaN
        : double.TryParse(
            text.Replace(',', '.').Replace('\u2212', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value
        ) && double.IsFinite(value)
            ? value
        : throw Error(column, "is not a number");

    /// <summary>The place of the cell's word in a list, or 0 for an empty cell.</summary>
    public int Word(string column, string[] names) =>
        Text(column) is not { Length: > 0 } text ? 0
        : Names.Find(names, text) is >= 0 and int index ? index
        : throw Error(column, $"is none of {string.Join(", ", names.Where(name => name.Length > 0))}");

    public InputException Error(string column, string fault, string remedy = "Correct the row.") =>
        new(reader.Name, row.Line, $"{column} '{string.Concat(Text(column).Take(40))}' {fault}", remedy);

    private static bool IsHeader(string[] cells, string column) => cells.Contains(column, StringComparer.OrdinalIgnoreCase);

    private int ReadHeader(string[] required)
    {
        while (Titles.Count < MostTitleRows && reader.Next())
        {
            string line = reader.Line.Text();
            separator = ",;\t|".MaxBy(candidate => line.Count(c => c == candidate));
            string[] cells = Split(line);
            if (required.Count(name => IsHeader(cells, name)) < 2)
            {
                Titles.Add(line);
                continue;
            }

            for (int i = 0; i < cells.Length; i++)
            {
                if (cells[i].Length > 0 && !columns.TryAdd(cells[i], i))
                    throw reader.Error($"the column {cells[i]} appears twice", "Remove one.");
            }

            return Array.Find(required, name => !columns.ContainsKey(name)) is { } missing
                ? throw reader.Error($"the column {missing} is missing", $"Keep the columns {string.Join(", ", required)}.")
                : cells.Length;
        }

        throw reader.Error("no header row", $"Keep the row that names the columns {string.Join(", ", required)}.");
    }

    private string[] Split(string line)
    {
        using var csv = Sep.New(separator)
            .Reader(options =>
                options with
                {
                    HasHeader = false,
                    Unescape = true,
                    Trim = SepTrim.All,
                    DisableColCountCheck = true,
                    DisableFastFloat = true,
                }
            )
            .FromText(line);
        string[] cells = csv.MoveNext() ? csv.Current[..].ToStringsArray() : [""];
        return Array.ConvertAll(cells, cell => cell.Trim());
    }
}
