using GnssYaw.Estimation;
using static GnssYaw.Pictures.Html;

namespace GnssYaw.Pictures;

/// <summary>One event as the report shows it: a row of the table and a figure.</summary>
internal sealed class ReportEvent
{
    private readonly double errorDeg;
    private readonly string picture;
    private readonly double heightPx;

    public ReportEvent(Scene scene, YawEvent turn, int number, TurnClock? clock)
    {
        (Event, Id, errorDeg) = (turn, $"event-{number}", turn.MaxYawErrorDeg);

        // Some nominal steering on both sides, and room for the turn to end later or the other way.
        double marginS = Math.Clamp(0.2 * (turn.EndS - turn.StartS), 300, 7200);
        double endS = turn.Kind == TurnKind.OrbitNormal ? turn.EndS : Math.Max(turn.EndS, turn.Track.MarginOf(turn.Passes[0]).ToS);
        Curves =
            turn.Kind == TurnKind.OrbitNormal
                ? new(
                    scene,
                    turn.Satellite,
                    Math.Max(turn.StartS - marginS, turn.Track.FromS),
                    Math.Max(turn.StartS + 60, Math.Min(endS + marginS, turn.Track.Arc.EndS))
                )
                : new(scene, turn.Satellite, turn.StartS - marginS, endS + marginS, turn.Track);
        var (clockPicture, clockHeightPx) = clock is null ? ("", 0) : ClockChart.ForPage(clock);
        picture = YawChart.ForPage(Curves, "Yaw of " + Description) + clockPicture;
        (heightPx, HasClock) = (YawChart.PageHeight(Curves) + clockHeightPx, clock is not null);
    }

    public YawEvent Event { get; }

    public string Id { get; }

    public YawCurves Curves { get; }

    public bool HasClock { get; }

    public bool IsDoubtful => (Event.Quality & (Quality.Ambiguous | Quality.Unpredictable)) != 0;

    public string Description => $"{Event.Satellite} {KindName}, {TimeAxis.Span(Event.StartS, Event.EndS)}";

    private string KindName => Event.Kind == TurnKind.OrbitNormal ? "orbit-normal" : Event.Kind.Name() + " turn";

    public Html Row() =>
        $"""
            <tr><td><a href="#{Id}">{Event.Satellite}</a></td><td>{Event.Kind.Name()}</td><td>{TimeAxis.Date(
                Event.StartS
            )} {TimeAxis.Clock(Event.StartS)}</td><td>{Badge()}</td><td class="n">{Digits.Fixed(
                (Event.EndS - Event.StartS) / 60,
                0
            )}</td><td>{Event.Spacecraft.Block}</td><td class="n">{Digits.Fixed(
                Event.BetaDeg,
                2
            )}</td><td class="n">{Digits.Fixed(
                Event.MaxRateDegS,
                4
            )}</td><td>{Event.Recovery.Name()}</td><td class="n">{Digits.Fixed(errorDeg, 0)}</td></tr>

        """;

    public Html Figure(bool deferred)
    {
        static string? Scatter(string name, List<YawPoint> differences) =>
            differences.FindAll(point => !double.IsNaN(point.YawDeg)) is { Count: > 0 } known
                ? $"{name}: rms {Svg.Number(Math.Sqrt(known.Average(point => point.YawDeg * point.YawDeg)), 1)}°, worst {Svg.Number(known.Max(point => Math.Abs(point.YawDeg)), 1)}°"
                : null;
        string?[] facts =
        [
            TimeAxis.Span(Event.StartS, Event.EndS),
            Event.Spacecraft.Block,
            $"β\u00a0{Svg.Number(Event.BetaDeg, 2)}°",
            double.IsNaN(Event.MaxRateDegS)
                ? null
                : $"{Svg.Number(Event.MaxRateDegS, 4)}\u00a0deg/s{(Curves.WithCatalogRate.Count > 0 ? ", measured" : "")}",
            Event.Recovery == Recovery.None ? null : $"recovery {Event.Recovery.Name()}s",
            Scatter("ORBEX", Curves.OrbexLessModel),
            Scatter("observed", Curves.ObservedLessModel),
            Scatter("catalog's rate", Curves.CatalogLessModel),
        ];
        var body = deferred
            ? Of(
                $"<div class=\"later\" style=\"aspect-ratio:{Svg.Px(YawChart.PageWidth)}/{Svg.Px(heightPx)}\"><script type=\"text/plain\">{Trusted(picture)}</script></div>"
            )
            : Trusted(picture);
        return $"""
            <figure id="{Id}"><figcaption><b>{Event.Satellite} {KindName}</b> {(
                Event.Quality == Quality.Ok ? default : Badge()
            )} <a class="back" href="#events">table</a><br><span class="note">{string.Join(
                " · ",
                facts.Where(fact => fact?.Length > 0)
            )}</span></figcaption>{body}</figure>

            """;
    }

    private Html Badge() => IsDoubtful ? Of($"<mark>{Event.Quality.Name()}</mark>") : Of($"{Event.Quality.Name()}");
}
