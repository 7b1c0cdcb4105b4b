namespace GnssYaw;

/// <summary>Compares ORBEX files of any length along an archive, window by window.</summary>
internal sealed class FileComparison(WindowModels windows, Selection selection, Watch watch)
{
    private OrbitArchive Archive => windows.Archive;

    public AttitudeComparison Run(string path, string? referencePath) =>
        TryRun(path, referencePath, sorts: false) ?? TryRun(path, referencePath, sorts: true)!;

    /// <summary>Null if a file proves to be out of order.</summary>
    private AttitudeComparison? TryRun(string path, string? referencePath, bool sorts)
    {
        using var file = new OrderedOrbex(path, selection.Satellites);
        using var reference = referencePath is null ? null : new OrderedOrbex(referencePath, selection.Satellites);

        // A pipe cannot be read a second time, so it is sorted at once.
        sorts |= !file.CanReopen || reference?.CanReopen == false;
        using var partners = reference is null ? null : new PartnerRecords(reference.Records(sorts));
        var walk = new Walk(windows, selection, new(partners), watch);
        foreach (var record in file.Records(sorts))
            walk.Add(record);
        partners?.Drain();
        if (file.NeedsSorting || reference?.NeedsSorting == true)
            return null;
        walk.CloseWindow();
        return Conclude(walk, file, reference);
    }

    private AttitudeComparison Conclude(Walk walk, OrderedOrbex file, OrderedOrbex? reference)
    {
        string lacking = reference is null ? "no orbit" : $"no orbit or no partner in {reference.Name}";
        if (walk.Records == 0)
            throw new InputException(file.Name, "no record is of the chosen satellites and span", "Choose others.");

        // Two files are compared without our laws, so what we would assume does not matter.
        List<string> warnings = [.. file.Warnings, .. reference?.Warnings ?? [], .. walk.Caveats.Warnings(reference is null)];
        if (walk.Comparer.Skipped > 0)
            warnings.Add($"{walk.Comparer.Skipped} of {walk.Records} records are not compared: they have {lacking}.");
        List<string> notes = [.. file.Notes, .. reference?.Notes ?? [], .. walk.Caveats.Notes(reference is null)];
        if (selection.Satellites?.Where(id => !walk.HasSeen(id)).ToList() is { Count: > 0 } absent)
            notes.Add($"{file.Name} has no record of {PlainText.List(absent)}.");
        var comparison = new AttitudeComparison(walk.Comparer) { Warnings = warnings, Notes = notes };
        return comparison.Rows.Count > 0
            ? comparison
            : throw new InputException(
                file.Name,
                $"its records, from {walk.First} to {walk.Last}, have {lacking}; "
                    + $"the orbit runs from {Archive.Start} to {Archive.End}",
                "Give files of the same days.");
    }

    /// <summary>Follows records in order of time through the windows, and gathers the caveats of what they cover.</summary>
    private sealed class Walk(WindowModels windows, Selection selection, Comparer comparer, Watch watch)
    {
        private const int RecordsPerReport = 1 << 16;

        private readonly HashSet<SatelliteId>? chosen = selection.Satellites?.ToHashSet();
        private readonly bool[] seen = new bool[SatelliteId.IndexCount];
        private AttitudeModel? model;
        private Epoch firstInWindow, windowEnd;

        public Comparer Comparer => comparer;

        public ModelCaveats Caveats { get; } = new();

        public long Records { get; private set; }

        public Epoch First { get; private set; }

        public Epoch Last { get; private set; }

        public void Add(in AttitudeRecord record)
        {
            if (chosen?.Contains(record.Satellite) == false || record.Time < selection.From || record.Time > selection.To)
                return;
            if (model is null || record.Time >= windowEnd)
                model = OpenWindow(record.Time);
            if (Records % RecordsPerReport == 0)
                watch.Step($"comparing {record.Time.ToDateString()}", 0, 0);
            (First, Last, seen[record.Satellite.Index]) = (Records++ == 0 ? record.Time : First, record.Time, true);
            comparer.Add(record, model);
        }

        public bool HasSeen(SatelliteId satellite) => seen[satellite.Index];

        public void CloseWindow()
        {
            if (model is not null)
                Caveats.Add(model, [.. model.Orbits.Satellites.Where(HasSeen)], firstInWindow, Last);
        }

        private AttitudeModel OpenWindow(Epoch time)
        {
            CloseWindow();
            var archive = windows.Archive;
            var within = Epoch.Min(Epoch.Max(time, archive.Start), archive.Reach);
            var (next, window) = windows.Over(within, archive.Reach, null, watch).First();
            (firstInWindow, windowEnd) = (time, window.Before > archive.Reach ? Epoch.Never : window.Before);
            return next;
        }
    }
}
