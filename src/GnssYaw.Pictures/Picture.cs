using System.Text;

namespace GnssYaw.Pictures;

/// <summary>The report, and figures for papers. Each is one file that needs no other.</summary>
public static class Picture
{
    /// <summary>One HTML page that shows which satellites turn, when, and what to distrust.</summary>
    /// <exception cref="ArgumentException">The input has no orbits, or the selection is not within them.</exception>
    public static Document Report(
        PictureInput input,
        ModelOptions? options = null,
        Selection? selection = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var scene = new Scene(input, options ?? new(), selection ?? new());
        return Of(new ReportPage(scene, new(progress, cancellation)).ToHtml(), scene.Warnings, scene.Notes);
    }

    /// <summary>An SVG of one satellite's yaw against time, with its sigma and whatever the input has to draw over it.</summary>
    /// <exception cref="ArgumentException">The selection is not one satellite with a stretch of orbit in the input.</exception>
    public static Document Yaw(PictureInput input, ModelOptions? options = null, Selection? selection = null)
    {
        var scene = new Scene(input, options ?? new(), selection ?? new());
        var satellite = scene.OnlySatellite();
        string model = $"{scene.Model.Options.ModelName} model{(scene.Caveats.Assumptions.Count > 0 ? ", assumed law" : "")}";
        var curves = new YawCurves(scene, satellite, scene.From.GpsSeconds, scene.To.GpsSeconds);
        return Of(YawChart.ForPaper(curves, input.Title ?? $"{scene.Describe(satellite)}, {model}"), scene.Warnings, scene.Notes);
    }

    /// <summary>An SVG of one satellite's clock through each of its turns, with what each profile would leave in it.</summary>
    /// <exception cref="ArgumentException">The selection is not one satellite with a turn whose clock can be read.</exception>
    /// <exception cref="InputException">A clock file is missing, damaged, of another kind or of other days.</exception>
    public static Document Clock(PictureInput input, ModelOptions? options = null, Selection? selection = null)
    {
        var scene = new Scene(input, options ?? new(), selection ?? new());
        var satellite = scene.OnlySatellite();
        var clocks = scene.ReadClocks();
        if (clocks.Readable.Count == 0)
            throw new ArgumentException(
                $"{satellite} has no clock to draw from {scene.From} to {scene.To}: {clocks.WhyNoMore}. "
                    + "Choose a satellite and a span with a turn that the audit can measure.");
        string title = input.Title ?? $"The clock of {scene.Describe(satellite)}";
        return Of(ClockChart.ForPaper(clocks.Readable, title), scene.Warnings, scene.Notes);
    }

    /// <summary>An SVG of the input's measured rates against GPS week, a panel for each spacecraft.</summary>
    /// <exception cref="ArgumentException">The selection holds no measured rate.</exception>
    public static Document Rates(PictureInput input, Selection? selection = null)
    {
        selection ??= new();
        bool InSpan(YawRate rate) => !(rate.End < selection.From || rate.Start > selection.To);
        bool IsChosen(YawRate rate) => selection.Satellites?.Contains(rate.Satellite ?? default) != false;
        List<YawRate> rates = [.. input.Rates.Where(InSpan).Where(IsChosen)];
        return rates.Exists(rate => rate.IsMeasurement)
            ? Of(RateChart.Draw(rates, input.Title ?? "Measured yaw rates"), [], [])
            : throw new ArgumentException(
                $"There is no measured rate to draw; all {rates.Count} rows in the span are weak or have none. "
                    + "Give other files or another span.");
    }

    private static Document Of(string text, List<string> warnings, List<string> notes) =>
        new(warnings, notes, (stream, _) => stream.Write(Encoding.UTF8.GetBytes(text)));
}
