namespace GnssYaw.Pictures;

/// <summary>GYM95's Figure 1: measured rates against GPS week, a panel for each spacecraft.</summary>
internal static class RateChart
{
    private const double PanelWidth = 420, PanelHeight = 250, HeaderPx = 58;

    /// <summary>Turns further apart than this belong to different seasons.</summary>
    private const double SeasonGapS = 40 * Epoch.SecondsPerDay;

    private static readonly string MeanStyle = Svg.Stroke(Ink.Black, 1.3), CrossingStyle = Svg.Stroke(Ink.Grey, 1.2, "5 4");

    public static string Draw(List<YawRate> rows, string title)
    {
        var measured = rows.FindAll(row => row.IsMeasurement);
        var panels = measured
            .OrderBy(row => row.Start)
            .GroupBy(row => row.Svn)
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .ToList();
        var svg = new Svg().Text(16, 22, title, style: "font-size=\"15\" font-weight=\"bold\"");
        Mark(svg, TurnKind.Midnight, 22, 40).Text(32, 44, "midnight turn");
        Mark(svg, TurnKind.Noon, 136, 40).Text(146, 44, "noon turn");
        svg.Line(222, 40, 246, 40, MeanStyle)
            .Text(252, 44, "weighted mean")
            .Line(360, 33, 360, 47, CrossingStyle)
            .Text(368, 44, "β = 0")
            .Text(
                424,
                44,
                "bars: ±1σ"
                    + (
                        measured.Count < rows.Count
                            ? $"; {rows.Count - measured.Count} turns without a usable rate are left out"
                            : ""
                    )
            );

        // All panels share one scale of rates, so that they can be compared.
        double lowDegS = measured.Min(row => row.MaxRateDegS - row.UsableSigmaDegS),
            highDegS = measured.Max(row => row.MaxRateDegS + row.UsableSigmaDegS);
        double marginDegS = 0.002 + (0.05 * (highDegS - lowDegS));
        foreach (var (i, panel) in panels.Index())
            DrawPanel(
                svg,
                [.. panel],
                i % 2 * PanelWidth,
                HeaderPx + (i / 2 * PanelHeight),
                lowDegS - marginDegS,
                highDegS + marginDegS
            );
        return svg.Document(2 * PanelWidth, HeaderPx + ((panels.Count + 1) / 2 * PanelHeight), title);
    }

    private static double Week(YawRate row) => row.MiddleS / Epoch.SecondsPerWeek;

    private static double MeanDegS(IEnumerable<YawRate> rows) =>
        rows.Sum(row => row.MaxRateDegS * Weight(row)) / rows.Sum(Weight);

    private static double Weight(YawRate row) => Math.Pow(Math.Max(1e-6, row.UsableSigmaDegS), -2);

    private static Svg Mark(Svg svg, TurnKind kind, double x, double y) =>
        kind == TurnKind.Noon
            ? svg.Path(
                $"M{Svg.Px(x)} {Svg.Px(y - 4.5)}l4.5 4.5-4.5 4.5-4.5-4.5z",
                $"fill=\"#fff\" stroke=\"{Ink.Vermilion}\" stroke-width=\"1.4\""
            )
            : svg.Raw($"<circle cx=\"{Svg.Px(x)}\" cy=\"{Svg.Px(y)}\" r=\"2.8\" {Svg.Fill(Ink.Blue)}/>");

    private static void DrawPanel(Svg svg, List<YawRate> rows, double left, double top, double lowDegS, double highDegS)
    {
        double marginWeeks = 0.1 + (0.03 * (Week(rows[^1]) - Week(rows[0])));
        var x = new Scale(Week(rows[0]) - marginWeeks, Week(rows[^1]) + marginWeeks, left + 66, left + PanelWidth - 18);
        var y = new Scale(lowDegS, highDegS, top + PanelHeight - 46, top + 36);
        static IEnumerable<(double, string)> Ticks(Scale scale, double step) =>
            scale
                .Multiples(step)
                .Select(value => (value, Svg.Number(value, Math.Max(0, (int)Math.Ceiling(-Math.Log10(step) - 1e-9)))));
        svg.Axes(x, Ticks(x, x.RoundStep(6)), y, Ticks(y, y.RoundStep(6)), "Yaw rate (deg/s)", 50)
            .Text((x.FromPx + x.ToPx) / 2, y.FromPx + 34, "GPS week", "middle")
            .Text(x.FromPx, top + 14, $"SVN {rows[0].Svn}", style: "font-weight=\"bold\"")
            .Text(x.FromPx, top + 30, Means(rows), style: "font-size=\"12\"");
        DrawSides(svg, rows.FindAll(row => !double.IsNaN(row.BetaDeg)), x, y);
        foreach (var row in rows)
        {
            svg.Line(
                x[Week(row)],
                y[row.MaxRateDegS - row.UsableSigmaDegS],
                x[Week(row)],
                y[row.MaxRateDegS + row.UsableSigmaDegS],
                Svg.Stroke(row.Kind == TurnKind.Noon ? Ink.Vermilion : Ink.Blue, 1)
            );
            Mark(svg, row.Kind, x[Week(row)], y[row.MaxRateDegS]);
        }
    }

    private static string Means(List<YawRate> rows)
    {
        double positive = MeanDegS(rows.Where(row => row.BetaDeg >= 0)), negative = MeanDegS(rows.Where(row => row.BetaDeg < 0));
        return double.IsNaN(positive + negative)
            ? $"mean {Svg.Number(MeanDegS(rows), 4)} deg/s; β does not change sign"
            : $"β > 0: {Svg.Number(positive, 4)}, β < 0: {Svg.Number(negative, 4)} deg/s; ratio {Svg.Number(Math.Max(positive / negative, negative / positive), 2)}";
    }

    /// <summary>A mean line for each half of a season, and a mark where beta changes sign between them.</summary>
    private static void DrawSides(Svg svg, List<YawRate> rows, Scale x, Scale y)
    {
        for (int first = 0, next = 1; next <= rows.Count; next++)
        {
            var last = rows[next - 1];
            bool sameSeason = next < rows.Count && rows[next].MiddleS - last.MiddleS < SeasonGapS;
            if (sameSeason && Angles.Sign(rows[next].BetaDeg) == Angles.Sign(last.BetaDeg))
                continue;
            double meanPx = y[MeanDegS(rows[first..next])];
            svg.Line(x[Week(rows[first])] - 6, meanPx, x[Week(last)] + 6, meanPx, MeanStyle);
            if (sameSeason)
            {
                double crossingPx = x[
                    double.Lerp(Week(last), Week(rows[next]), last.BetaDeg / (last.BetaDeg - rows[next].BetaDeg))
                ];
                svg.Line(crossingPx, y.FromPx, crossingPx, y.ToPx, CrossingStyle);
            }

            first = next;
        }
    }
}
