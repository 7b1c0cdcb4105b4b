using System.Globalization;
using nietras.SeparatedValues;

namespace GnssYaw;

/// <summary>
/// Reads one of our CSV files after a trip through a spreadsheet: any separator, decimal commas, quotes, any order and case
/// of columns, and rows above the header. The same table as JSON is read too.
/// </summary>
internal class SheetReader
{
    private const int MostTitleRows = 20, MostLinesInCell = 200;
    private const string Separators = ",;\t|";

    private readonly LineReader reader;
    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(int Line, string[] Cells)> rows;
    private char separator;
    private (int Line, string[] Cells) row = (0, []);

    public SheetReader(LineReader reader, string[] required)
    {
        this.reader = reader;
        rows = reader.IsJson ? JsonRows.Read(reader, columns) : ReadCsv(required);
        if (rows.Count > 0)
            CheckColumns(required);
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

    private List<(int Line, string[] Cells)> ReadCsv(string[] required)
    {
        var found = new List<(int, string[])>();
        int width = ReadHeader(required), lastRequired = required.Max(name => columns[name]);
        while (reader.Next())
        {
            int line = reader.LineNumber;
            string[] cells = Split(WholeRow());
            if (Array.TrueForAll(cells, cell => cell.Length == 0) || cells[0].StartsWith('#') || IsHeader(cells, required[0]))
                continue;
            bool isShort = cells.Length < width && (reader.IsUnterminated || cells.Length <= lastRequired);
            if (isShort || cells.Skip(width).Any(cell => cell.Length > 0))
                throw reader.Damaged($"the row has {cells.Length} fields where the header has {width}");
            found.Add((line, cells));
            reader.CheckCount(found.Count, Limits.Rows, "rows");
        }

        return found;
    }

    /// <summary>The current line, with those that a quoted cell runs on into. A break in a cell becomes a blank.</summary>
    private string WholeRow()
    {
        string text = reader.Line.Text();
        int firstLine = reader.LineNumber;
        while (!text.StartsWith('#') && EndsInsideQuotes(text))
        {
            // No cell of a table that we read runs on for so long, so rows are being swallowed.
            if (reader.LineNumber - firstLine >= MostLinesInCell || !reader.Next())
                throw new InputException(reader.Name, firstLine, "a quotation mark is never closed", "Close it or remove it.");
            text += " " + reader.Line.Text();
        }

        return text;
    }

    /// <summary>Only a mark at the start of a cell opens a quotation, so that 5" in a remark does not.</summary>
    private bool EndsInsideQuotes(string text)
    {
        bool isInside = false, mayOpen = true;
        foreach (char c in text)
        {
            if (c == '"' && (isInside || mayOpen))
                (isInside, mayOpen) = (!isInside, true);
            else if (!isInside && c != ' ')
                mayOpen = columns.Count > 0 ? c == separator : Separators.Contains(c);
        }

        return isInside;
    }

    private void CheckColumns(string[] required)
    {
        if (Array.Find(required, name => !columns.ContainsKey(name)) is { } missing)
            throw reader.Error($"the column {missing} is missing", $"Keep the columns {string.Join(", ", required)}.");
    }

    private int ReadHeader(string[] required)
    {
        while (Titles.Count < MostTitleRows && reader.Next())
        {
            string line = WholeRow();
            separator = Separators.MaxBy(candidate => line.Count(c => c == candidate));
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

            CheckColumns(required);
            return cells.Length;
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
