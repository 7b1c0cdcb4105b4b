using System.Text;
using System.Text.Json;

namespace GnssYaw.Cli;

/// <summary>Rows under named columns, written for a person, as CSV or as JSON.</summary>
internal sealed class Table(string header)
{
    public static readonly string[] Formats = ["table", "csv", "json"];

    public string[] Columns { get; } = header.Split(',');

    public List<Cell[]> Rows { get; } = [];

    public void Add(params Cell[] row) => Rows.Add(row);

    public void Write(Stream stream, string format)
    {
        if (format == "json")
        {
            WriteJson(stream);
            return;
        }

        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        if (format == "csv")
        {
            text.WriteLine(header);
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
