using System.Text;
using System.Text.Json;

namespace GnssYaw;

/// <summary>Reads a table from JSON: an array of flat objects as we write it, or the objects alone, as jq leaves them.</summary>
internal sealed class JsonRows
{
    private const string Remedy = "Give an array of objects, as --format json writes it.";

    private readonly LineReader reader;
    private readonly Dictionary<string, int> columns;
    private readonly byte[] bytes;
    private int line = 1, countedBytes;

    private JsonRows(LineReader reader, Dictionary<string, int> columns)
    {
        (this.reader, this.columns) = (reader, columns);
        bytes = reader.ReadRest(Limits.JsonBytes);
        if (!System.Text.Unicode.Utf8.IsValid(bytes))
            bytes = Encoding.Convert(Encoding.Latin1, Encoding.UTF8, bytes);
    }

    /// <summary>Adds each name to the columns as it first appears. Null is an empty cell.</summary>
    public static List<(int Line, string[] Cells)> Read(LineReader reader, Dictionary<string, int> columns)
    {
        var rows = new JsonRows(reader, columns);
        try
        {
            return rows.ReadAll();
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            int line = e is JsonException { LineNumber: { } above } ? (int)above + 1 : rows.line;
            throw new InputException(reader.Name, line, "the JSON is cut off or damaged", "Correct it, or write the file again.");
        }
    }

    private List<(int Line, string[] Cells)> ReadAll()
    {
        var rows = new List<(int, string[])>();
        var json = new Utf8JsonReader(bytes, new JsonReaderOptions { AllowTrailingCommas = true, AllowMultipleValues = true });
        while (json.Read())
        {
            int start = (int)json.TokenStartIndex;
            line += bytes.AsSpan(countedBytes..start).Count((byte)'\n');
            countedBytes = start;
            if (json.TokenType == JsonTokenType.StartObject)
                rows.Add((line, ReadRow(ref json)));
            else if (json.CurrentDepth > 0 || json.TokenType is not (JsonTokenType.StartArray or JsonTokenType.EndArray))
                throw new InputException(reader.Name, line, "a row is not an object", Remedy);
            reader.CheckCount(rows.Count, Limits.Rows, "rows");
        }

        return rows;
    }

    private string[] ReadRow(ref Utf8JsonReader json)
    {
        var cells = new Dictionary<int, string>();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            string name = json.GetString()!.Trim();
            columns.TryAdd(name, columns.Count);
            reader.CheckCount(columns.Count, Limits.JsonColumns, "columns");
            json.Read();
            string text = json.TokenType switch
            {
                JsonTokenType.Null => "",
                JsonTokenType.String => json.GetString()!.Trim(),
                _ => json.ValueSpan.Text(),
            };
            if (!cells.TryAdd(columns[name], text))
                throw new InputException(reader.Name, line, $"the column {name} appears twice", "Remove one.");
            json.Skip();
        }

        return [.. Enumerable.Range(0, columns.Count).Select(place => cells.GetValueOrDefault(place, ""))];
    }
}
