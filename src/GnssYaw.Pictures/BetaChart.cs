namespace GnssYaw.Pictures;

/// <summary>
/// Each satellite of one system on a row: the range that its beta covers, against its own eclipse and turn limits.
/// </summary>
internal static class BetaChart
{
    private const double Width = 340, RowPx = 15, TopPx = 22;

    public static string Draw(Scene scene, List<SatelliteId> satellites, string system)
    {
        // A square-root scale opens up the few degrees in which everything happens.
        var scale = new Scale(-Math.Sqrt(90), Math.Sqrt(90), 40, Width - 48);
        double Px(double betaDeg) => scale[Math.CopySign(Math.Sqrt(Math.Abs(betaDeg)), betaDeg)];
        var svg = new Svg();
        double bottom = TopPx + (satellites.Count * RowPx);
        foreach (double tickDeg in new double[] { -90, -40, -10, 0, 10, 40, 90 })
            svg.Line(Px(tickDeg), TopPx - 3, Px(tickDeg), bottom, Svg.Stroke(Ink.Grid, 1))
                .Text(Px(tickDeg), TopPx - 8, Svg.Number(tickDeg, 0), "middle");
        foreach (var (row, satellite) in satellites.Index())
        {
            double y = TopPx + ((row + 0.5) * RowPx), fromS = scene.From.GpsSeconds, toS = scene.To.GpsSeconds;
            svg.Text(0, y + 4.5, satellite.ToString());
            var tracks = Array.FindAll(scene.Model.TracksOf(satellite), track => track.ToS >= fromS && track.FromS <= toS);
            if (tracks.Length == 0)
                continue;
            double[] betasDeg =
            [
                .. tracks.SelectMany(track =>
                    Enumerable
                        .Range(0, 17)
                        .Select(i =>
                            track.At(double.Lerp(Math.Max(fromS, track.FromS), Math.Min(toS, track.ToS), i / 16.0)).BetaDeg
                        )
                ),
            ];
            var (eclipseDeg, turnDeg) = Limits(tracks[^1], Math.Min(toS, tracks[^1].ToS));
            svg.Box(Px(-eclipseDeg), y - 6, Px(eclipseDeg), y + 6, Svg.Fill(Ink.Shadow))
                .Box(Px(-turnDeg), y - 3.5, Px(turnDeg), y + 3.5, Svg.Fill(Ink.Orange))
                .Line(Px(betasDeg.Min()), y, Px(betasDeg.Max()), y, Svg.Stroke(Ink.Blue, 2.5))
                .Raw(
                    $"<circle cx=\"{Svg.Px(Px(betasDeg[^1]))}\" cy=\"{Svg.Px(y)}\" r=\"3.6\" fill=\"{Ink.Blue}\" stroke=\"#fff\" stroke-width=\".7\"/>"
                )
                .Text(Width - 2, y + 4.5, Svg.Number(betasDeg[^1], 1), "end");
        }

        return svg.Text(Px(0), bottom + 17, "β (deg), square-root scale", "middle")
            .Inline(Width, bottom + 24, $"Beta angles of {system}");
    }

    /// <summary>
    /// The turn limit is asked of the noon law itself: the largest beta at which it leaves nominal yaw on a circular orbit.
    /// </summary>
    private static (double EclipseDeg, double TurnDeg) Limits(Track track, double timeS)
    {
        double axisM = TwoBody.SemiMajorAxisM(track.Arc.StateAt(timeS)),
            muRateDegS = Math.Sqrt(Earth.GmM3S2 / (axisM * axisM * axisM)) * Angles.DegPerRad;
        var settings = track.SolvedAt(timeS).Settings with
        {
            RateDegS = track.Span.RateDegSAt(Epoch.FromGpsSeconds(timeS)),
            Bias = BiasHistory.Unbiased,
        };
        bool Turns(double betaDeg) =>
            track
                .Span.Rule.Noon.Solve(new SteadySky(TurnKind.Noon, betaDeg, muRateDegS, axisM).Pass, settings)
                ?.Legs.Any(leg => leg.Regime != Regime.Nominal) == true;
        return (ShadowEdge.MidPenumbra.AngleDeg(axisM), Turns(80) || !Turns(0.2) ? 0 : Roots.Boundary(Turns, 80, 0.2));
    }
}
