namespace GnssYaw.Estimation;

/// <summary>Walks through orbits, clocks and attitudes in step, and gathers what the user must be told.</summary>
internal static class AuditRun
{
    /// <summary>Six models are kept for each window, so windows are small: two days of 120 satellites, with margins.</summary>
    private const double WindowShare = 0.25;

    public static ClockAudit Of(
        OrbitArchive orbits, AuditOptions options, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        options.Model.Validate();
        List<SatelliteId> satellites = [.. (options.Satellites ?? orbits.Satellites).Distinct().Order()];
        var source = new ClockSource(options.ClockPaths);
        using var orbex = options.OrbexPaths.Count > 0 ? new MakerAttitudes(options.OrbexPaths) : null;
        var (product, caveats) = (new ProductAudit(satellites, orbex), new ModelCaveats());
        long days = AuditDay.Within(orbits.Start, orbits.End, orbits.Start, orbits.End).Count(), done = 0;
        foreach (var window in orbits.Windows(orbits.Start, orbits.End, WindowShare))
        {
            var candidates = new Candidates(window.Orbits, options.Model);
            caveats.Add(candidates.Truth, satellites, window.From, window.To);
            foreach (var day in AuditDay.Within(orbits.Start, orbits.End, window.From, window.Before))
            {
                cancellation.ThrowIfCancellationRequested();
                progress?.Report(new("auditing clocks", done++, days));
                orbex?.MoveTo(day.FromS, day.ToS);
                product.Add(day, candidates, source.Over(window.Orbits, day.FromS, day.ToS));
            }
        }

        // An assumed law shows in its block's row, and is no fault of the input.
        List<string> warnings = [.. caveats.Warnings(aboutLaws: false), .. source.Finish(orbits), .. orbex?.Finish(orbits) ?? []];
        if (satellites.Except(orbits.Satellites).ToList() is { Count: > 0 } absent)
            warnings.Add($"The orbit lacks {PlainText.List(absent)}.");
        List<string> notes = [.. orbex?.Notes ?? []];
        if (options.Model.ModelName != Candidates.Labels[Candidates.Standard])
            notes.Add("The chosen model plays no part: the audit takes the standard laws as the truth, and tries every profile.");
        return new(product.Blocks, warnings, notes);
    }
}
