using System.Globalization;
using System.Text;

namespace GnssYaw.Tests;

/// <summary>However an editor, a transfer or an archiver has saved a file, it reads the same.</summary>
public class SavedAnyWayTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> Ways = new()
    {
        ["CR LF"] = text => Bytes(text.Replace("\n", "\r\n")),
        ["CR"] = text => Bytes(text.Replace('\n', '\r')),
        ["byte-order mark"] = text => Bytes("\ufeff" + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes("\ufeff" + text.Replace("\n", "\r\n")),
        ["UTF-16 big-endian, unmarked"] = Encoding.BigEndianUnicode.GetBytes,
        ["Latin-1 in a comment"] = text => Encoding.Latin1.GetBytes(Accented(text)),
        ["UTF-8 in a comment"] = text => Bytes(Accented(text)),
        ["blank lines at the ends"] = text => Bytes("\n \n" + text + "\n\n"),
        ["trailing blanks"] = text => Bytes(text.Replace("\n", "   \t\n")),
        ["trimmed"] = text => Bytes(string.Join('\n', text.Split('\n').Select(line => line.TrimEnd()))),
        ["no final newline"] = text => Bytes(text.TrimEnd('\n')),
        ["gzip"] = text => Sp3Tests.Gzip(Bytes(text)),
        ["gzip in two members"] = text => [.. Sp3Tests.Gzip(Bytes(text[..50])), .. Sp3Tests.Gzip(Bytes(text[50..]))],
        ["compress"] = text => EveryReader.Compress(Bytes(text)),
    };

    public static TheoryData<string> Formats => [.. EveryReader.ByName.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_result_is_that_of_the_clean_file(string format)
    {
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = comma;
        string text = EveryReader.ByName[format].Text, expected = EveryReader.Read(format, Bytes(text));
        Assert.True(expected.Length > 60);
        Assert.All(Ways, way => Assert.Equal(expected, EveryReader.Read(format, way.Value(text))));

        // In RINEX 2 and compact observations a blank line is a record without values.
        if (format is not ("observations 2" or "compact 1" or "compact 3"))
            Assert.Equal(expected, EveryReader.Read(format, Bytes(text.Replace("\n", "\n\n"))));
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static string Accented(string text) =>
        text.Replace("ade up", "åde üp").Replace("SIMULATED K", "SIMULÄTED K").Replace("comment", "cömment");
}
