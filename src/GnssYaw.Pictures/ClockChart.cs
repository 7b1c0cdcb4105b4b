using GnssYaw.Estimation;

namespace GnssYaw.Pictures;

/// <summary>Draws a clock through a turn, with what each profile would leave in it.</summary>
internal static class ClockChart
{
    private const double LeftPx = 58, RightPx = 20, CaptionPx = 22, AxisPx = 44, KeyRowPx = 18, PagePlotPx = 150, LetterPx = 7.2;

    /// <summary>Even the quietest clock gets an axis so long, so that noise does not look like a signal.</summary>
    private const double LeastRangeMm = 40;

    private static readonly string ClockStyle = Svg.Stroke(Ink.Green, 4.4) + " stroke-linecap=\"round\"";

    /// <summary>A small picture with its own key, since which profiles agree differs from turn to turn.</summary>
    public static (string Svg, double HeightPx) ForPage(TurnClock clock)
    {
        var svg = new Svg();
        double heightPx = Draw(svg, clock, YawChart.PageWidth, top: 0, PagePlotPx);
        string description = $"The clock through the turn: {Name(clock.Turn)}. {Finding(clock)}";
        return (svg.Inline(YawChart.PageWidth, heightPx, description), heightPx);
    }

    /// <summary>A document with a panel for each turn, one below the other.</summary>
    public static string ForPaper(IReadOnlyList<TurnClock> clocks, string title)
    {
        const double Width = 760;
        var svg = new Svg().Text(LeftPx, 20, title, style: "font-size=\"15\" font-weight=\"bold\"");
        double y = 30;
        foreach (var clock in clocks)
        {
            svg.Text(LeftPx, y + 16, Name(clock.Turn), style: "font-weight=\"bold\"");
            y = Draw(svg, clock, Width, y + 18, plotPx: clocks.Count == 1 ? 300 : 190) + 6;
        }

        return svg.Document(Width, y, title);
    }

    private static string Name(AuditedTurn turn) =>
        $"{turn.Satellite} {turn.Spacecraft.Block}, {turn.Kind.Name()} turn at β = {Svg.Number(turn.BetaDeg, 1)}°";

    private static string Finding(TurnClock clock)
    {
        var turn = clock.Turn;
        string advice = turn.Advice switch { TurnAdvice.Use => "Use", TurnAdvice.Drop => "Drop", _ => "No advice" };
        return double.IsNaN(turn.StepCycles)
            ? $"{advice}: {turn.Reason}"
            : $"{advice}: step {Svg.Number(turn.StepCycles, 2)} ± {Svg.Number(turn.SigmaCycles, 2)} cycles, "
                + $"noise {Svg.Number(1000 * clock.NoiseM, 1)} mm";
    }

    /// <summary>A curve that several profiles share has the style of the first.</summary>
    private static string StyleOf(ProfileCurve curve) => curve.Profiles[0] switch
    {
        ModelProfile.Standard => Svg.Stroke(Ink.Blue, 2.2),
        ModelProfile.Kouba => Svg.Stroke(Ink.Purple, 2, "9 3 2 3"),
        ModelProfile.Code => Svg.Stroke(Ink.Vermilion, 2, "8 4"),
        ModelProfile.Nominal => Svg.Stroke(Ink.Black, 1.4, "2 3"),
        _ => Svg.Stroke(Ink.Black, 0.5),
    };

    /// <summary>Returns the lowest pixel used.</summary>
    private static double Draw(Svg svg, TurnClock clock, double width, double top, double plotPx)
    {
        var x = new Scale(clock.TimesS[0], clock.TimesS[^1], LeftPx, width - RightPx);
        var y = ScaleMm(clock, top + CaptionPx + plotPx, top + CaptionPx);
        double TurnPx(Epoch time) => x[Math.Clamp(time.GpsSeconds, x.From, x.To)];
        List<(double X, double Y)> Points(double[] valuesM) => [.. valuesM.Select((m, i) => (x[clock.TimesS[i]], y[1000 * m]))];

        svg.Text(LeftPx, top + 15, Finding(clock), style: "font-size=\"12\"");
        svg.Box(TurnPx(clock.Turn.Start), y.FromPx, TurnPx(clock.Turn.End), y.ToPx, Svg.Fill(TurnInk(clock.Turn)));
        var millimetres = y.Multiples(y.RoundStep(6)).Select(mm => (mm, Svg.Number(mm, 0)));
        svg.Axes(x, TimeAxis.Ticks(x, (int)(width / 70)), y, millimetres, "Clock (mm)", 42);
        foreach (var curve in clock.Curves)
            svg.Path(Svg.Through(Points(curve.ValuesM)), StyleOf(curve));
        var measured = Points(clock.ClockM);
        svg.Path(Svg.Through(measured), Svg.Stroke(Ink.Green, 1));
        svg.Path(string.Concat(measured.DistinctBy(point => (int)(point.X / 3)).Select(Dot)), ClockStyle);
        svg.Text((x.FromPx + x.ToPx) / 2, y.FromPx + 34, TimeAxis.Title(x), "middle");
        return DrawKey(svg, clock, width, y.FromPx + AxisPx + 10);
    }

    private static string TurnInk(AuditedTurn turn) => turn.Kind == TurnKind.Noon ? Ink.PaleOrange : Ink.Shadow;

    private static Scale ScaleMm(TurnClock clock, double bottomPx, double topPx)
    {
        double[] allM = [.. clock.ClockM, .. clock.Curves.SelectMany(curve => curve.ValuesM)];
        double middleMm = 500 * (allM.Max() + allM.Min()), halfMm = Math.Max(LeastRangeMm / 2, 550 * (allM.Max() - allM.Min()));
        return new(middleMm - halfMm, middleMm + halfMm, bottomPx, topPx);
    }

    private static double DrawKey(Svg svg, TurnClock clock, double width, double y)
    {
        double x = LeftPx;
        void Key(string label, Action<double, double> drawMark)
        {
            double widthPx = 40 + (LetterPx * 0.9 * label.Length);
            (x, y) = x + widthPx > width ? (LeftPx, y + KeyRowPx) : (x, y);
            drawMark(x, y - 4);
            svg.Text(x + 30, y, label, style: "font-size=\"12\"");
            x += widthPx;
        }

        Key("clock", (left, middle) => svg.Path(Dot((left + 13, middle)), ClockStyle));
        Key("turn", (left, middle) => svg.Box(left, middle - 6, left + 26, middle + 6, Svg.Fill(TurnInk(clock.Turn))));
        foreach (var curve in clock.Curves)
        {
            string label = string.Join(", ", curve.Profiles.Select(profile => profile.Name()));
            Key(label, (left, middle) => svg.Line(left, middle, left + 26, middle, StyleOf(curve)));
        }

        return y + 8;
    }

    private static string Dot((double X, double Y) point) => $"M{Svg.Px(point.X)} {Svg.Px(point.Y)}h.01";
}
