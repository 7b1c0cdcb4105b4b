using static GnssYaw.Pictures.Html;

namespace GnssYaw.Pictures;

/// <summary>The report as one page: the answer first, then the timeline, beta, the events and their plots.</summary>
internal sealed class ReportPage
{
    private static readonly string[] SystemNames = ["GPS", "GLONASS", "Galileo", "BeiDou", "QZSS", "NavIC"];

    private readonly Scene scene;
    private readonly List<ReportEvent> events;

    public ReportPage(Scene scene, Watch watch)
    {
        this.scene = scene;
        var found = scene
            .Model.Events(scene.Satellites, scene.From, scene.To)
            .OrderBy(turn => (turn.Kind == TurnKind.OrbitNormal, turn.Start, turn.Satellite))
            .ToList();
        var clocks = scene.ReadClocks(watch.Cancellation).Readable.ToLookup(clock => clock.Turn.Satellite);
        int drawn = 0;
        ReportEvent? Draw(int index)
        {
            // An exception would reach the caller wrapped in another, so a cancelled run only idles here.
            if (watch.Cancellation.IsCancellationRequested)
                return null;
            watch.Progress?.Report(new("drawing turns", Interlocked.Increment(ref drawn), found.Count));
            var turn = found[index];
            return new(scene, turn, index + 1, clocks[turn.Satellite].FirstOrDefault(clock => clock.IsOf(turn)));
        }

        events = [.. InParallel.Map(found.Count, Draw).OfType<ReportEvent>()];
        watch.Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>A long page keeps its plots as text and draws them as they scroll into view, so that it opens at once.</summary>
    private bool IsLong => events.Count > 200;

    private static Html ClockNote =>
        $"""
            <p class="note">Below a turn is its clock, where that is steady enough to show yaw. Each line is what the clock
            would hold if the satellite flew the standard law and the product was made with that profile.</p>
            """;

    public string ToHtml()
    {
        string span = TimeAxis.Span(scene.From.GpsSeconds, scene.To.GpsSeconds), title = scene.Input.Title ?? "Satellite yaw";
        Html WithEvents(Html html) => events.Count > 0 ? html : default;
        return Of(
                $"""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
                <link rel="icon" href="data:,"><title>{title}, {span}</title><style>{Resource("report.css")}</style></head><body class="{(IsLong ? "long" : "")}">
                <header><h1>{title}</h1><p class="note">{span}, GPS time · {scene.Model.Options.ModelName} model</p>
                <nav>{WithEvents($"<a href=\"#timeline\">Timeline</a>")}<a href="#beta">Beta</a>{WithEvents(
                    $"<a href=\"#events\">Events</a><a href=\"#plots\">Plots</a>"
                )}<a href="#seasons">Seasons</a><a href="#inputs">Inputs</a></nav></header>
                <main>{new ReportSummary(scene, events).ToHtml()}
            {WithEvents(Timeline())}
            {Beta()}
            {WithEvents(EventTable())}
            {Comparison()}
            {WithEvents(Plots())}
                <section id="seasons"><h2>Eclipse seasons</h2><p class="note">When each satellite next enters and leaves its season, forecast from its last epoch. It knows of no manoeuvre.</p>
                {Tabulated(
                    Seasons(),
                    ["Sat", "SVN", "Block", "β (deg)", "Limit (deg)", "In season", "Next entry", "Next exit"],
                    folded: scene.Satellites.Count > 12
                )}</section>
                {Inputs()}</main><script>{Resource("report.js")}</script></body></html>

            """).ToString();
    }

    private static Html Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name) ?? Stream.Null);
        return Trusted(reader.ReadToEnd());
    }

    private static Html Head(IEnumerable<string> names) =>
        $"<thead><tr>{names.Select(name => Of($"<th scope=\"col\"><button type=\"button\">{name}</button></th>"))}</tr></thead>";

    private static Html Tabulated(ResultTable table, string[] names, bool folded = false)
    {
        var rows = table.Rows.Select(row =>
            Of(
                $"<tr>{row.Take(names.Length).Select(cell => cell.IsNumber ? Of($"<td class=\"n\">{cell.Text.Trim()}</td>") : Of($"<td>{cell.Text}</td>"))}</tr>\n"
            )
        );
        var html = Of($"<div class=\"scroll\"><table>{Head(names)}<tbody>{rows}</tbody></table></div>");
        return folded ? Of($"<details><summary>Show all {table.Rows.Count} rows</summary>{html}</details>") : html;
    }

    private ResultTable Seasons()
    {
        var table = new ResultTable(EclipseSeason.Header);
        foreach (var season in EclipseSeason.Forecast(scene.Model, scene.Satellites))
            table.Add(season.Cells(time => time?.ToDateString()));
        return table;
    }

    private Html Timeline()
    {
        var percent = new Scale(scene.From.GpsSeconds, Math.Max(scene.To.GpsSeconds, scene.From.GpsSeconds + 60), 0, 100);
        string At(double timeS) => Digits.Fixed(Math.Clamp(percent[timeS], 0, 100), 2);
        Html Key(Predicate<ReportEvent> needs, string style, string label) =>
            events.Exists(needs) ? Of($"<span><i class=\"{style}\"></i>{label}</span>") : default;
        var ticks = TimeAxis.Ticks(percent, 5);
        var axis = Of(
            $"<div class=\"lane axis\"><b></b><div>{ticks.Select(tick => Of($"<span style=\"left:{At(tick.Value)}%\">{tick.Label}</span>"))}</div></div>"
        );
        var lanes = events
            .GroupBy(entry => entry.Event.Satellite)
            .OrderBy(lane => lane.Key)
            .Select(lane =>
                Of(
                    $"<div class=\"lane\"><b>{lane.Key}</b><div>{lane.Select(entry => Of(
            $"<a class=\"{entry.Event.Kind.Name()}{(entry.IsDoubtful ? " doubt" : "")}\" href=\"#{entry.Id}\" style=\"left:{At(entry.Event.StartS)}%;right:calc(100% - {At(entry.Event.EndS)}%)\" title=\"{entry.Description}\"></a>"))}</div></div>\n"
                )
            );
        return $"""
            <section id="timeline"><h2>Timeline</h2>
            <p class="keys"><span><i class="midnight"></i>midnight turn</span><span><i class="noon"></i>noon turn</span>{Key(
                entry => entry.Event.Kind == TurnKind.OrbitNormal,
                "orbit-normal",
                "orbit-normal"
            )}{Key(entry => entry.IsDoubtful, "midnight doubt", "hatched: ambiguous or unpredictable")}</p>
            {axis}<div class="lanes"><div class="rules">{ticks.Select(tick =>
                Of($"<span style=\"left:{At(tick.Value)}%\"></span>")
            )}</div>{lanes}</div>{axis}
            <p class="note centre">{TimeAxis.Title(percent)}. Each bar leads to its plot.</p></section>
            """;
    }

    private Html Beta()
    {
        // Cards of even, modest height fill a wide screen and stack on a narrow one.
        const double MostRows = 13;
        var charts =
            from system in scene.Satellites.GroupBy(satellite => SystemNames[SatelliteId.Systems.IndexOf(satellite.System)])
            from card in system.Chunk((int)Math.Ceiling(system.Count() / Math.Ceiling(system.Count() / MostRows)))
            select Of($"<div><h3>{system.Key}</h3>{Trusted(BetaChart.Draw(scene, [.. card], system.Key))}</div>");
        return $"""
            <section id="beta"><h2>Beta: the Sun's height over each orbit plane</h2>
            <p class="keys"><span><i class="dot"></i>β at the end, with a line over its range</span><span><i class="eclipse"></i>within the eclipse limit: a shadow every orbit</span><span><i class="noon"></i>within the turn limit: it leaves nominal yaw at noon</span></p>
            <div class="systems">{charts}</div></section>
            """;
    }

    private Html EventTable() =>
        $"""
            <section id="events"><h2>Events</h2>
            <p><input id="filter" type="search" aria-label="Filter the events" placeholder="Filter: G10, noon, IIF, ambiguous"> <span id="count" class="note" role="status"></span></p>
            <p class="note">A heading sorts the table; a row leads to its plot.</p>
            <div class="scroll tall"><table id="event-table">{Head([
                "Sat",
                "Kind",
                "Start (GPS)",
                "Quality",
                "Minutes",
                "Block",
                "β (deg)",
                "Rate (deg/s)",
                "Recovery",
                "Most off nominal (deg)",
            ])}
        <tbody>{events.Select(entry => entry.Row())}</tbody></table></div></section>
        """;

    private Html Comparison()
    {
        if (scene.Records.Count == 0)
            return default;
        static Cell WithShare(int count, int of) =>
            of > 0 ? new($"{count} ({ComparisonSummary.Percent(count, of)})", IsNumber: true) : (Cell)count;
        var table = AttitudeComparison.Of(scene.Records, scene.Model).Tabulate(WithShare);
        table.Rows.RemoveAll(row => row[1].Text.Length > 0 && row[^1].Text.Length == 0);
        string[] names =
        [
            "Block",
            "Sat",
            "Records",
            "Within 1°",
            "Within 5°",
            "Off nominal",
            "Of those, within 1°",
            "Within 5°",
            "Worst (deg)",
            "When",
            "Off nadir (deg)",
            "Likely cause",
        ];
        return $"<section id=\"comparison\"><h2>The ORBEX file against the model</h2>{Tabulated(table, names)}</section>";
    }

    private Html Plots()
    {
        static Html Key((string Label, Action<Svg, double, double> Draw) key)
        {
            var svg = new Svg();
            key.Draw(svg, 0, 7);
            return $"<span>{Trusted(svg.Inline(26, 14, ""))}{key.Label}</span>";
        }

        return $"""
            <section id="plots"><h2>Plots</h2><p class="keys pinned">{YawChart.Legend(
                events.ConvertAll(entry => entry.Curves)
            ).Select(Key)}</p>
            {(events.Exists(entry => entry.HasClock) ? ClockNote : default)}<div class="figures">{events.Select(entry => entry.Figure(IsLong))}</div></section>
            """;
    }

    private Html Inputs()
    {
        var orbits = scene.Model.Orbits.Inputs.Select(file =>
            Of(
                $"<li>{Path.GetFileName(file.Name)}{(scene.Model.Orbits.Inputs.Count > 7 ? [] : file.Comments.Select(comment => Of($"<br><code>{comment}</code>")))}</li>"
            )
        );
        var attitudes = scene.Input.Attitudes.Select(file => Of($"<li>{Path.GetFileName(file.Name)}</li>"));
        var clocks = scene.Input.ClockPaths.Select(path => Of($"<li>{Path.GetFileName(path)}</li>"));
        var catalog = scene.Model.Catalog;
        return $"""
            <section id="inputs"><h2>Inputs</h2><ul>{orbits}{attitudes}{clocks}<li>Satellite catalog of {catalog.Date.ToDateString()}: {catalog.Source}</li>
            {scene.Model.Options.Overrides().Select(setting => Of($"<li>Setting: {setting}</li>"))}</ul>
            <p class="note">Made with GnssYaw. Yaw is in IGS body axes, from the along-track direction. Differences are taken as overlay minus model.</p></section>
            """;
    }
}
