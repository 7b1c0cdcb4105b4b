namespace GnssYaw;

/// <summary>
/// The tasks of the gnssyaw command on an archive of any length: attitude files, events, seasons and comparisons. Memory
/// does not grow with the span. One thread at a time may use a run and its documents.
/// </summary>
public sealed class AttitudeRun
{
    private readonly Selection selection;

    /// <summary>A run over some orbits. Nothing is computed until a result is asked for.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or the selection is not within the orbit.</exception>
    public AttitudeRun(OrbitArchive orbits, ModelOptions? options = null, Selection? selection = null)
        : this(new WindowModels(orbits, (options ?? new()).Frozen()), selection ?? new())
    {
    }

    internal AttitudeRun(WindowModels windows, Selection selection)
    {
        (Windows, this.selection) = (windows, selection);
        Satellites = selection.SatellitesAmong(Archive.Satellites);
        Span = selection.SpanWithin(Archive, Archive.End);
    }

    internal WindowModels Windows { get; }

    internal IReadOnlyList<SatelliteId> Satellites { get; }

    internal (Epoch From, Epoch To) Span { get; }

    private OrbitArchive Archive => Windows.Archive;

    /// <summary>Quaternions at even steps, as one ORBEX file.</summary>
    /// <exception cref="ArgumentException">The satellites have no orbit in the span, or the step is out of range.</exception>
    public Document Orbex(IProgress<WorkProgress>? progress = null, CancellationToken cancellation = default)
    {
        var (from, to) = selection.SpanWithin(Archive, Archive.DayEnd);
        var span = new SampledSpan(
            Windows, Satellites, EpochGrid.Between(from, to, selection.StepS), new(progress, cancellation));
        span.Checked();
        return new(span.Caveats.Warnings(), span.Caveats.Notes(), (stream, watch) => OrbexWriter.Write(stream, span, watch));
    }

    /// <summary>
    /// Writes one uncompressed ORBEX file for each day that has an orbit, from 00:00 to 24:00 inclusive, under a name like
    /// GYW0MGXRAP_20200010000_01D_30S_ATT.OBX. The folder is created. The warnings are those of <see cref="Orbex"/>.
    /// </summary>
    /// <returns>The files' paths, in order of time.</returns>
    /// <exception cref="OutputException">A file cannot be written. Those of earlier days are whole.</exception>
    public IReadOnlyList<string> SaveDailyOrbex(
        string folder, IProgress<WorkProgress>? progress = null, CancellationToken cancellation = default)
    {
        var (from, to) = selection.SpanWithin(Archive, Archive.DayEnd);
        var days = new DailyOrbex(new(Archive, Windows.Options, finishesDays: true), Satellites, selection.StepS);
        return days.Save(folder, from, to, new(progress, cancellation));
    }

    /// <summary>Yaw, sigma and quality at even steps, a row for each epoch and satellite, as CSV or JSON.</summary>
    /// <exception cref="ArgumentException">The satellites have no orbit in the span, or the step is out of range.</exception>
    public Document Attitudes(
        TableFormat format, IProgress<WorkProgress>? progress = null, CancellationToken cancellation = default)
    {
        RecordWriter.RequireRecordFormat(format);
        var span = Sampled(new(progress, cancellation)).Checked();
        void WriteRows(Stream stream, Watch watch)
        {
            int bytesPerEpoch = span.Satellites.Count * AttitudeRows.TypicalRowBytes;
            foreach (var (model, piece) in span.Pieces(watch))
                span.Write(stream, piece, bytesPerEpoch, () => new AttitudeRows(model, span.Satellites, format).Append, watch);
        }

        return new(
            span.Caveats.Warnings(),
            span.Caveats.Notes(),
            (stream, watch) => RecordWriter.WriteAll(stream, AttitudeRows.Header, format, rows => WriteRows(rows, watch)));
    }

    /// <summary>The turns and orbit-normal periods that reach into the span, in order of time.</summary>
    public Listing<YawEvent> Events(IProgress<WorkProgress>? progress = null, CancellationToken cancellation = default)
    {
        var (caveats, bySatellite) = (new ModelCaveats(), Satellites.ToDictionary(id => id, _ => new List<YawEvent>()));
        foreach (var (model, window) in Windows.Over(Span.From, Span.To, "finding turns", new(progress, cancellation)))
        {
            caveats.Add(model, Satellites, window.From, window.To);
            foreach (var found in model.Events(Satellites, window.From, window.To))
                found.Detached().AddTo(bySatellite[found.Satellite]);
        }

        var events = bySatellite.Values.SelectMany(own => own)
            .OrderBy(found => found.Start.RoundedToSecond())
            .ThenBy(found => found.Satellite);
        return new([.. events], caveats.Warnings(), caveats.Notes(), YawEvent.Header, found => found.Cells());
    }

    /// <summary>Each satellite's next eclipse season, forecast from the end of its orbit.</summary>
    public Listing<EclipseSeason> Seasons(IProgress<WorkProgress>? progress = null, CancellationToken cancellation = default)
    {
        var (caveats, latest) = (new ModelCaveats(), new SortedDictionary<SatelliteId, EclipseSeason>());
        foreach (var (model, window) in Windows.Over(Archive.Start, Archive.End, "forecasting", new(progress, cancellation)))
        {
            foreach (var season in EclipseSeason.Forecast(model, Satellites))
                latest[season.Satellite] = season;
            if (window.To == Archive.End)
                caveats.Add(model, Satellites, model.Orbits.End, model.Orbits.End);
        }

        return new(
            [.. latest.Values],
            caveats.Warnings(aboutLaws: false),
            caveats.Notes(aboutLaws: false),
            EclipseSeason.Header,
            season => season.Cells(time => time.ToCell()));
    }

    /// <summary>
    /// Compares the yaw in an ORBEX file, at its own epochs, with the model or with a second file. The selection's
    /// satellites and span apply where they are given.
    /// </summary>
    /// <exception cref="InputException">A file is unusable, or none of its records can be compared.</exception>
    public AttitudeComparison Compare(
        string orbexPath,
        string? referencePath = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default) =>
        new FileComparison(Windows, selection, new(progress, cancellation)).Run(orbexPath, referencePath);

    internal SampledSpan Sampled(Watch watch) =>
        new(Windows, Satellites, EpochGrid.Between(Span.From, Span.To, selection.StepS), watch);
}
