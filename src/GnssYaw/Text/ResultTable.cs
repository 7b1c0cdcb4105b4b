using System.Text;
using System.Text.Json;

namespace GnssYaw;

/// <summary>The forms in which rows are written.</summary>
public enum TableFormat
{
    /// <summary>A header row, then a row a line. An unknown value is empty.</summary>
    Csv,

    /// <summary>An array of objects with the CSV's column names. An unknown value is null.</summary>
    Json,

    /// <summary>Aligned columns, for a person to read.</summary>
    Text,
}

/// <summary>A result as rows under named columns, just as the gnssyaw command writes it.</summary>
public sealed class ResultTable
{
    internal ResultTable(string header) => Columns = Array.AsReadOnly(header.Split(','));

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Columns { get; }

    internal List<Cell[]> Rows { get; } = [];

    /// <summary>Writes the table as UTF-8. The stream stays open.</summary>
    public void Write(Stream stream, TableFormat format)
    {
        if (format == TableFormat.Json)
        {
            WriteJson(stream);
            return;
        }

        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        if (format == TableFormat.Csv)
        {
            text.WriteLine(string.Join(',', Columns));
            Rows.ForEach(row => text.WriteLine(string.Join(',', row.Select(cell => cell.ToCsv()))));
            return;
        }

        int[] widths = [.. Columns.Select((name, i) => Rows.Select(row => row[i].Text.Length).Append(name.Length).Max())];
        string Padded(string value, int i) =>
            Rows.Count > 0 && Rows[0][i].IsNumber ? value.PadLeft(widths[i]) : value.PadRight(widths[i]);
        text.WriteLine(string.Join("  ", Columns.Select(Padded)).TrimEnd());
        Rows.ForEach(row =>
            text.WriteLine(string.Join("  ", row.Select((cell, i) => Padded(PlainText.OneLine(cell.Text), i))).TrimEnd())
        );
    }

    /// <summary>The table in aligned columns.</summary>
    public override string ToString()
    {
        using var bytes = new MemoryStream();
        Write(bytes, TableFormat.Text);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    internal void Add(params Cell[] row) => Rows.Add(row);

    private void WriteJson(Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartArray();
            foreach (var row in Rows)
            {
                json.WriteStartObject();
                foreach (var (name, cell) in Columns.Zip(row))
                {
                    json.WritePropertyName(name);
                    if (cell.Text.Length == 0)
                        json.WriteNullValue();
                    else if (cell.IsNumber)
                        json.WriteRawValue(cell.Text);
                    else
                        json.WriteStringValue(cell.Text);
                }

                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        stream.Write("\n"u8);
    }
}
