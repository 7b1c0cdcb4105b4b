using System.Runtime.CompilerServices;
using System.Text;

namespace GnssYaw.Pictures;

/// <summary>A piece of markup. In an interpolated string every value is escaped unless it is markup itself.</summary>
[InterpolatedStringHandler]
internal readonly struct Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + (16 * formattedCount));

    /// <summary>Markup that our own code made.</summary>
    public static Html Trusted(string markup)
    {
        var html = new Html(markup.Length, 0);
        html.AppendLiteral(markup);
        return html;
    }

    public static Html Of(Html html) => html;

    public static Html Join(IEnumerable<Html> parts, string separator = "") => Trusted(string.Join(separator, parts));

    public void AppendLiteral(string markup) => text.Append(markup);

    public void AppendFormatted(Html markup) => text.Append(markup.text);

    public void AppendFormatted(IEnumerable<Html> parts) => AppendFormatted(Join(parts));

    public void AppendFormatted(string? value) => text.Append(Svg.Escape(value ?? ""));

    public void AppendFormatted(int value) => text.Append(Digits.Fixed(value, 0));

    public void AppendFormatted(SatelliteId satellite) => text.Append(satellite.ToString());

    public override string ToString() => text?.ToString() ?? "";
}
