namespace GnssYaw.Pictures;

/// <summary>Draws yaw against time, and below it the differences of whatever is laid over the model.</summary>
internal static class YawChart
{
    public const double PageWidth = 440;

    private const double LeftPx = 58,
        RightPx = 20,
        StripPx = 20,
        DifferencePx = 84,
        BottomPx = 40,
        PagePlotPx = 210,
        LetterPx = 7.2;

    /// <summary>A step this large between neighbouring points is a flip, whose direction is not known.</summary>
    private const double FlipDeg = 120;

    private static readonly string ModelStyle = Svg.Stroke(Ink.Blue, 2.2), NominalStyle = Svg.Stroke(Ink.Black, 1.2, "2 3");
    private static readonly string OtherStyle = Svg.Stroke(Ink.Vermilion, 2, "8 4"),
        CatalogStyle = Svg.Stroke(Ink.Purple, 2, "9 3 2 3");
    private static readonly string OrbexStyle = Svg.Stroke(Ink.Black, 1.1),
        ObservedStyle = Svg.Stroke(Ink.Green, 3.6) + " stroke-linecap=\"round\"";

    public static double PageHeight(YawCurves curves) =>
        StripPx + 4 + PagePlotPx + BottomPx + (curves.HasDifferences ? DifferencePx + 16 : 0);

    public static string ForPage(YawCurves curves, string description)
    {
        var svg = new Svg();
        return svg.Inline(PageWidth, Draw(svg, curves, PageWidth, top: 4, PagePlotPx), description);
    }

    public static string ForPaper(YawCurves curves, string title)
    {
        const double Width = 760;
        var svg = new Svg().Text(LeftPx, 20, title, style: "font-size=\"15\" font-weight=\"bold\"");
        var (x, y) = (LeftPx, Draw(svg, curves, Width, top: 32, plotPx: 300) + 14);
        foreach (var (label, draw) in Legend([curves]))
        {
            double widthPx = 44 + (LetterPx * label.Length);
            (x, y) = x + widthPx > Width ? (LeftPx, y + 20) : (x, y);
            draw(svg, x, y - 4);
            svg.Text(x + 32, y, label);
            x += widthPx;
        }

        return svg.Document(Width, y + 12, title);
    }

    /// <summary>The keys that some plots need. Each draws its mark 26 pixels wide, from a left edge and about a middle.</summary>
    public static IEnumerable<(string Label, Action<Svg, double, double> Draw)> Legend(IReadOnlyList<YawCurves> plots)
    {
        static Action<Svg, double, double> Line(string style) => (svg, x, y) => svg.Line(x, y, x + 26, y, style);
        static Action<Svg, double, double> Patch(string ink) => (svg, x, y) => svg.Box(x, y - 6, x + 26, y + 6, Svg.Fill(ink));
        (bool Needed, string Label, Action<Svg, double, double> Draw)[] keys =
        [
            (true, "model", Line(ModelStyle)),
            (true, "±2σ", Patch(Ink.PaleBlue)),
            (true, "nominal", Line(NominalStyle)),
            (plots.Any(plot => plot.Shadows.Count > 0), "Earth's shadow", Patch(Ink.Shadow)),
            (
                plots.Any(plot => plot.Regimes.Count > 2 && plot.Regimes.Exists(span => span.Regime == Regime.NoonTurn)),
                "noon turn",
                Patch(Ink.PaleOrange)
            ),
            (plots.Any(plot => plot.OtherBranch.Count > 0), "other branch", Line(OtherStyle)),
            (plots.Any(plot => plot.WithCatalogRate.Count > 0), "with the catalog's rate", Line(CatalogStyle)),
            (plots.Any(plot => plot.FromOrbex.Count > 0), "ORBEX file", (svg, x, y) => svg.Path(Cross(x + 13, y), OrbexStyle)),
            (plots.Any(plot => plot.Observed.Count > 0), "observed, ±1σ", (svg, x, y) =>
                svg.Line(x + 13, y - 6, x + 13, y + 6, Svg.Stroke(Ink.Green, 0.8)).Path(Dot(x + 13, y), ObservedStyle)
            ),
        ];
        return keys.Where(key => key.Needed).Select(key => (key.Label, key.Draw));
    }

    /// <summary>Returns the lowest pixel used.</summary>
    private static double Draw(Svg svg, YawCurves curves, double width, double top, double plotPx)
    {
        var x = new Scale(curves.FromS, curves.ToS, LeftPx, width - RightPx);
        var y = new Scale(-180, 180, top + StripPx + plotPx, top + StripPx);
        var ticks = TimeAxis.Ticks(x, (int)(width / 70));
        curves.Shadows.ForEach(shadow => svg.Box(x[shadow.EntryS], y.FromPx, x[shadow.ExitS], y.ToPx, Svg.Fill(Ink.Shadow)));
        svg.Path(Band(curves.Model, x, y), Svg.Fill(Ink.PaleBlue) + " fill-opacity=\".8\"");
        svg.Axes(
            x,
            curves.HasDifferences ? ticks.Select(tick => (tick.Value, "")) : ticks,
            y,
            y.Multiples(90).Select(deg => (deg, Svg.Number(deg, 0))),
            "Yaw (deg)",
            42
        );
        DrawRegimes(svg, curves, x, top);
        svg.Path(Curve(curves.Nominal, x, y), NominalStyle)
            .Path(Curve(curves.OtherBranch, x, y), OtherStyle)
            .Path(Curve(curves.Model, x, y), ModelStyle);
        DrawOverlays(svg, curves.WithCatalogRate, curves.FromOrbex, curves.Observed, x, y);
        if (curves.HasDifferences)
        {
            double largestDeg = curves
                .OrbexLessModel.Concat(curves.ObservedLessModel)
                .Concat(curves.CatalogLessModel)
                .Aggregate(0.0, (most, point) => double.MaxNumber(most, Math.Abs(point.YawDeg)));
            double limitDeg = new double[] { 1, 2, 5, 10, 20, 45, 90 }.FirstOrDefault(limit => limit >= largestDeg, 180);
            y = new(-limitDeg, limitDeg, y.FromPx + 16 + DifferencePx, y.FromPx + 16);
            svg.Axes(x, ticks, y, y.Multiples(limitDeg).Select(deg => (deg, Svg.Number(deg, 0))), "Diff. (deg)", 42);
            DrawOverlays(svg, curves.CatalogLessModel, curves.OrbexLessModel, curves.ObservedLessModel, x, y);
        }

        svg.Text((x.FromPx + x.ToPx) / 2, y.FromPx + 34, TimeAxis.Title(x), "middle");
        return y.FromPx + BottomPx;
    }

    private static void DrawRegimes(Svg svg, YawCurves curves, Scale x, double top)
    {
        foreach (var (fromS, toS, regime) in curves.Regimes)
        {
            double roomPx = x[toS] - x[fromS];
            svg.Box(
                x[fromS],
                top,
                x[toS],
                top + StripPx - 3,
                Svg.Fill(
                    regime == Regime.Shadow ? Ink.Shadow
                    : regime == Regime.NoonTurn ? Ink.PaleOrange
                    : "#fff"
                ) + $" stroke=\"{Ink.Grey}\" stroke-width=\".6\""
            );

            // A label that does not fit its box may stand beside it if it is the last, or else be cut to its first word.
            string name = regime.Name(), word = name.Split('-')[0];
            if (roomPx > LetterPx * name.Length)
                svg.Text((x[fromS] + x[toS]) / 2, top + 12.5, name, "middle", "font-size=\"12\"");
            else if (roomPx > LetterPx * word.Length)
                svg.Text((x[fromS] + x[toS]) / 2, top + 12.5, word, "middle", "font-size=\"12\"");
            else if (toS == curves.Regimes[^1].ToS && x.ToPx + RightPx - x[toS] > 3 + (LetterPx * word.Length))
                svg.Text(
                    x[toS] + 3,
                    top + 12.5,
                    x.ToPx + RightPx - x[toS] > 3 + (LetterPx * name.Length) ? name : word,
                    style: "font-size=\"12\""
                );
        }
    }

    private static void DrawOverlays(
        Svg svg,
        List<YawPoint> catalog,
        List<YawPoint> orbex,
        List<YawPoint> observed,
        Scale x,
        Scale y
    )
    {
        // Marks closer together than this would merge into a smear.
        IEnumerable<YawPoint> Spaced(List<YawPoint> points, double px) =>
            points.Where(point => !double.IsNaN(point.YawDeg)).DistinctBy(point => (int)(x[point.TimeS] / px));
        double Px(double deg) => y[Math.Clamp(deg, y.From, y.To)];
        svg.Path(Curve(catalog, x, y), CatalogStyle)
            .Path(
                string.Concat(
                    Spaced(observed, 2)
                        .Where(p => p.SigmaDeg > 0)
                        .Select(p =>
                            $"M{Svg.Px(x[p.TimeS])} {Svg.Px(Px(p.YawDeg - p.SigmaDeg))}V{Svg.Px(Px(p.YawDeg + p.SigmaDeg))}"
                        )
                ),
                Svg.Stroke(Ink.Green, 0.8) + " opacity=\".5\""
            )
            .Path(string.Concat(Spaced(observed, 2).Select(point => Dot(x[point.TimeS], y[point.YawDeg]))), ObservedStyle)
            .Path(string.Concat(Spaced(orbex, 8).Select(point => Cross(x[point.TimeS], y[point.YawDeg]))), OrbexStyle);
    }

    private static string Dot(double x, double y) => $"M{Svg.Px(x)} {Svg.Px(y)}h.01";

    private static string Cross(double x, double y) => $"M{Svg.Px(x - 3)} {Svg.Px(y - 3)}l6 6m0-6l-6 6";

    private static string Curve(List<YawPoint> curve, Scale x, Scale y) =>
        string.Concat(Pieces(curve).Select(piece => Svg.Through(piece.ConvertAll(point => (x[point.TimeS], y[point.YawDeg])))));

    /// <summary>The band wraps like the yaw: what leaves at the top comes in again at the bottom.</summary>
    private static string Band(List<YawPoint> curve, Scale x, Scale y) => string.Concat(
        from piece in Pieces(curve)
        from shiftDeg in new[] { -360.0, 0, 360 }
        where piece.Exists(point => Math.Abs(point.YawDeg + shiftDeg) - (2 * point.SigmaDeg) < 178)
        let edge = (Func<int, List<(double, double)>>)(
            side =>
                piece.ConvertAll(point =>
                    (x[point.TimeS], y[Math.Clamp(point.YawDeg + shiftDeg + (2 * side * point.SigmaDeg), -180, 180)])
                )
        )
        select Svg.Through(edge(1)) + "L" + Svg.Through([.. Enumerable.Reverse(edge(-1))])[1..] + "Z"
        );

    /// <summary>
    /// Cuts a curve at its breaks and at ±180 degrees, where one piece runs to the edge and the next starts from the other.
    /// </summary>
    private static IEnumerable<List<YawPoint>> Pieces(List<YawPoint> curve)
    {
        List<List<YawPoint>> pieces = [[]];
        foreach (var point in curve)
        {
            var last = pieces[^1].Count > 0 ? pieces[^1][^1] : point;
            double stepDeg = Angles.Wrap(point.YawDeg - last.YawDeg);
            if (!(Math.Abs(stepDeg) < FlipDeg))
            {
                pieces.Add([]);
            }
            else if (Math.Abs(point.YawDeg - last.YawDeg) > 180)
            {
                double edgeDeg = 180 * Angles.Sign(last.YawDeg),
                    timeS = stepDeg == 0 ? last.TimeS : double.Lerp(last.TimeS, point.TimeS, (edgeDeg - last.YawDeg) / stepDeg);
                pieces[^1].Add(new(timeS, edgeDeg, last.SigmaDeg));
                pieces.Add([new(timeS, -edgeDeg, last.SigmaDeg)]);
            }

            if (!double.IsNaN(point.YawDeg))
                pieces[^1].Add(point);
        }

        return pieces.Where(piece => piece.Count > 1);
    }
}
