using static GnssYaw.Pictures.Html;

namespace GnssYaw.Pictures;

/// <summary>The top of the report: which satellites turn, when, and what to distrust.</summary>
internal sealed class ReportSummary(Scene scene, List<ReportEvent> events)
{
    private const int MostShown = 6;

    private readonly List<ReportEvent> turns = events.FindAll(entry => entry.Event.Kind != TurnKind.OrbitNormal);

    public Html ToHtml()
    {
        int turning = turns.DistinctBy(entry => entry.Event.Satellite).Count(), doubts = scene.Caveats.Doubts.Count;
        int lawless = scene.Satellites.Count(satellite =>
            scene.Model.TracksOf(satellite).Any(track => track.Span.Rule.Noon is NominalLaw)
        );
        string among = $"{turning} of {Count(scene.Satellites.Count, "satellite")}";
        string answer = turns.Count > 0 ? $"{among} make{(turning == 1 ? "s" : "")} {Count(turns.Count, "turn")}."
            : lawless > 0 ? "No turns are modelled in this span."
            : "No turns: no satellite makes a noon or midnight turn in this span.";
        string trust = doubts > 0 ? $" Distrust {Count(doubts, "span")}."
            : turns.Count > 0 ? " Within this span, none is ambiguous or unpredictable."
            : "";
        trust += lawless > 0 ? $" For {Count(lawless, "satellite")} without a turn law, turns are unknown." : "";
        var byBlock = events
            .GroupBy(entry => (IsMode: entry.Event.Kind == TurnKind.OrbitNormal, entry.Event.Spacecraft.Block))
            .OrderBy(group => (group.Key.IsMode, group.Min(entry => entry.Event.Satellite)))
            .Select(group => Who([.. group]))
            .ToList();
        List<Html> cautions =
        [
            .. scene.Caveats.Doubts.OrderBy(span => span.FromS).Select(Doubt),
            .. scene.Warnings.Select(warning => Of($"<li>{warning}</li>")),
        ];
        return $"""
            <section id="answer"><p class="answer">{answer}{trust}</p><div class="columns">
            {(byBlock.Count == 0 ? default : Of($"<div><h2>Who leaves nominal yaw, and when</h2><ul>{byBlock}</ul></div>"))}
            {(
                cautions.Count == 0
                    ? default
                    : Of($"<div><h2>What to distrust</h2><ul>{cautions.Take(MostShown)}</ul>{Rest(cautions)}</div>")
            )}
            </div></section>
            """;
    }

    private static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static Html Rest(List<Html> items) =>
        items.Count <= MostShown
            ? default
            : Of($"<details><summary>{items.Count - MostShown} more</summary><ul>{items.Skip(MostShown)}</ul></details>");

    private static string WhyDoubted(DoubtfulSpan span, YawEvent? nearest)
    {
        if (span.InMoonShadow)
            return "the Moon's shadow blinds its Sun sensors";
        if (span.Quality.HasFlag(Quality.Unpredictable))
            return "without a yaw bias it spins at random in shadow";
        if (nearest?.Kind is null or TurnKind.OrbitNormal)
            return "the mode may change an orbit earlier or later";
        return nearest.Recovery == Recovery.None ? "it may have turned the other way" : "it may have recovered the other way";
    }

    private Html Who(List<ReportEvent> block)
    {
        var links = block
            .GroupBy(entry => entry.Event.Satellite)
            .OrderBy(own => own.Key)
            .Select(own => Of($"<a href=\"#{own.First().Id}\">{own.Key}</a>"));
        double fromS = block.Min(entry => entry.Event.StartS), toS = block.Max(entry => entry.Event.EndS);
        string kinds = string.Join(
            " and ",
            block.CountBy(entry => entry.Event.Kind).OrderBy(kind => kind.Key).Select(kind => $"{kind.Value} {kind.Key.Name()}")
        );
        string what =
            block[0].Event.Kind != TurnKind.OrbitNormal
                ? $"{kinds} turn{(block.Count == 1 ? "" : "s")}, {TimeAxis.Span(fromS, toS)}"
            : block.TrueForAll(entry => entry.Event.Start <= scene.From && entry.Event.End >= scene.To)
                ? "orbit-normal throughout"
            : $"orbit-normal within {TimeAxis.Span(fromS, toS)}";
        return $"<li><b>{block[0].Event.Spacecraft.Block}</b> {Join(links, " ")}<br><span class=\"note\">{what}</span></li>";
    }

    private Html Doubt(DoubtfulSpan span)
    {
        var own = events
            .Where(entry => entry.Event.Satellite == span.Satellite)
            .MinBy(entry => Math.Max(entry.Event.StartS - span.FromS - 1, span.FromS - entry.Event.EndS + 1));
        string why = WhyDoubted(span, own?.Event);
        own = span.InMoonShadow ? null : own;
        var name = own is null ? Of($"{span.Satellite}") : Of($"<a href=\"#{own.Id}\">{span.Satellite}</a>");
        return $"<li>{name} {TimeAxis.Span(span.FromS, span.ToS)}<br><mark>{span.Quality.Name()}</mark> <span class=\"note\">{why}</span></li>";
    }
}
