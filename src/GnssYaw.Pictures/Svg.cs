using System.Globalization;
using System.Net;
using System.Text;

namespace GnssYaw.Pictures;

/// <summary>
/// Colours from Okabe and Ito's set for colour-blind readers. Each also has a dash or a shape of its own, for print.
/// </summary>
internal static class Ink
{
    public const string Blue = "#0072b2", Orange = "#e69f00", Vermilion = "#d55e00", Green = "#009e73", Purple = "#cc79a7";
    public const string Black = "#1a1a1a",
        Grey = "#666",
        Grid = "#ddd",
        Shadow = "#e2e2e2",
        PaleBlue = "#b7d9ee",
        PaleOrange = "#f6dca3";
}

/// <summary>A linear map from values to pixels.</summary>
internal readonly record struct Scale(double From, double To, double FromPx, double ToPx)
{
    public double this[double value] => FromPx + ((value - From) / (To - From) * (ToPx - FromPx));

    /// <summary>The multiples of a step that lie on the scale.</summary>
    public IEnumerable<double> Multiples(double step)
    {
        for (double count = Math.Ceiling((From / step) - 1e-9); count * step <= To + (step * 1e-9); count++)
            yield return count * step;
    }

    /// <summary>The smallest of 1, 2 or 5 times a power of ten that gives at most so many intervals.</summary>
    public double RoundStep(int mostIntervals)
    {
        double least = (To - From) / mostIntervals, power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }
}

/// <summary>Builds SVG with plain attributes, which every editor and journal accepts. All text is escaped here.</summary>
internal sealed class Svg
{
    private readonly StringBuilder body = new();

    public static string Escape(string text) =>
        WebUtility.HtmlEncode(string.Concat(PlainText.OneLine(text).Select(c => c is '\ufffe' or '\uffff' ? '?' : c)));

    public static string Number(double value, int decimals) => Digits.Fixed(value, decimals).Replace('-', '\u2212');

    public static string Px(double value) => Math.Round(value, 1).ToString(CultureInfo.InvariantCulture);

    public static string Stroke(string ink, double width, string? dashes = null) =>
        $"fill=\"none\" stroke=\"{ink}\" stroke-width=\"{Px(width)}\""
        + (dashes is null ? "" : $" stroke-dasharray=\"{dashes}\"");

    public static string Fill(string ink) => $"fill=\"{ink}\"";

    /// <summary>Path data through points, less those that lie within a third of a pixel of the line.</summary>
    public static string Through(List<(double X, double Y)> points)
    {
        var data = new StringBuilder($"M{Px(points[0].X)} {Px(points[0].Y)}");
        var pending = new Stack<(int First, int Last)>([(0, points.Count - 1)]);
        while (pending.TryPop(out var part))
        {
            var (a, b) = (points[part.First], points[part.Last]);
            var (farthest, farthestArea) = (-1, 0.3 * double.Hypot(b.X - a.X, b.Y - a.Y));
            for (int i = part.First + 1; i < part.Last; i++)
            {
                double area = Math.Abs(((b.X - a.X) * (points[i].Y - a.Y)) - ((b.Y - a.Y) * (points[i].X - a.X)));
                (farthest, farthestArea) = area > farthestArea ? (i, area) : (farthest, farthestArea);
            }

            if (farthest < 0)
            {
                data.Append('L').Append(Px(b.X)).Append(' ').Append(Px(b.Y));
                continue;
            }

            pending.Push((farthest, part.Last));
            pending.Push((part.First, farthest));
        }

        return data.ToString();
    }

    public Svg Raw(string markup)
    {
        body.Append(markup);
        return this;
    }

    public Svg Path(string data, string style) => data.Length == 0 ? this : Raw($"<path d=\"{data}\" {style}/>");

    public Svg Line(double x1, double y1, double x2, double y2, string style) =>
        Path($"M{Px(x1)} {Px(y1)}L{Px(x2)} {Px(y2)}", style);

    public Svg Box(double x1, double y1, double x2, double y2, string style) =>
        Raw(
            $"<rect x=\"{Px(Math.Min(x1, x2))}\" y=\"{Px(Math.Min(y1, y2))}\" width=\"{Px(Math.Abs(x2 - x1))}\" height=\"{Px(Math.Abs(y2 - y1))}\" {style}/>"
        );

    public Svg Text(double x, double y, string text, string anchor = "start", string style = "") =>
        Raw(
            $"<text x=\"{Px(x)}\" y=\"{Px(y)}\"{(anchor == "start" ? "" : $" text-anchor=\"{anchor}\"")}{(style.Length > 0 ? " " : "")}{style}>{Escape(text)}</text>"
        );

    /// <summary>Grid lines, a frame and tick labels. The y axis's title stands upright at its left.</summary>
    public Svg Axes(
        Scale x,
        IEnumerable<(double Value, string Label)> xTicks,
        Scale y,
        IEnumerable<(double Value, string Label)> yTicks,
        string yTitle,
        double titleLeftPx
    )
    {
        var grid = new StringBuilder();
        foreach (var (value, label) in xTicks)
        {
            grid.Append('M').Append(Px(x[value])).Append(' ').Append(Px(y.FromPx)).Append('V').Append(Px(y.ToPx));
            if (label.Length > 0)
                Text(x[value], y.FromPx + 16, label, "middle");
        }

        foreach (var (value, label) in yTicks)
        {
            grid.Append('M').Append(Px(x.FromPx)).Append(' ').Append(Px(y[value])).Append('H').Append(Px(x.ToPx));
            Text(x.FromPx - 5, y[value] + 4, label, "end");
        }

        return Path(grid.ToString(), Stroke("#000", 0.6) + " opacity=\".15\"")
            .Box(x.FromPx, y.FromPx, x.ToPx, y.ToPx, Stroke(Ink.Grey, 1))
            .Text(
                0,
                0,
                yTitle,
                "middle",
                $"transform=\"translate({Px(x.FromPx - titleLeftPx)} {Px((y.FromPx + y.ToPx) / 2)}) rotate(-90)\""
            );
    }

    /// <summary>A picture for a page, which scales to its place.</summary>
    public string Inline(double width, double height, string description) =>
        $"<svg viewBox=\"0 0 {Px(width)} {Px(height)}\" role=\"img\" aria-label=\"{Escape(description)}\">{body}</svg>";

    public string Document(double width, double height, string title) =>
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Px(width)}\" height=\"{Px(height)}\" viewBox=\"0 0 {Px(width)} {Px(height)}\" "
        + $"font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"{Ink.Black}\">\n<title>{Escape(title)}</title>\n"
        + $"<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{body}\n</svg>\n";
}
