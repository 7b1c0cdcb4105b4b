namespace GnssYaw;

/// <summary>
/// Even steps through an archive. A first look at every window gives what a header and the warnings need; the records are
/// then written window by window.
/// </summary>
internal sealed class SampledSpan
{
    private readonly WindowModels windows;

    public SampledSpan(WindowModels windows, IReadOnlyList<SatelliteId> satellites, EpochGrid grid, Watch watch)
    {
        (this.windows, Coverage) = (windows, new(grid, satellites));
        foreach (var (model, window) in windows.Over(grid.First, grid.Last, "looking at the orbits", watch))
        {
            Caveats.Add(model, satellites, window.From, window.To);
            Coverage.Add(model, window);
            Sources.Add(model.Orbits, window);
        }

        (Stretches, Satellites) = (Coverage.Stretches(), Coverage.Present);
        EpochCount = Stretches.Sum(stretch => stretch.Count);
    }

    public ModelCaveats Caveats { get; } = new();

    public OrbitSources Sources { get; } = new();

    public Coverage Coverage { get; }

    public EpochGrid Grid => Coverage.Grid;

    public ModelOptions Options => windows.Options;

    /// <summary>The stretches that have records.</summary>
    public List<Stretch> Stretches { get; }

    /// <summary>The satellites that have records.</summary>
    public List<SatelliteId> Satellites { get; }

    public long EpochCount { get; }

    /// <summary>Refuses a span without records, or with more than anyone can want.</summary>
    public SampledSpan Checked()
    {
        if (EpochCount == 0)
            throw new ArgumentException(
                $"The chosen satellites have no orbit from {Grid.First} to {Grid.Last}: that is a gap. Choose another span, "
                    + "or add orbit files.");
        if (EpochCount > Limits.OutputRecords / Satellites.Count)
            throw new ArgumentException(
                $"{EpochCount} epochs of {Satellites.Count} satellites exceed the limit of {Limits.OutputRecords} "
                    + "output records. Choose a longer step or a shorter span.");
        return this;
    }

    /// <summary>The stretches that have records, cut at the borders of windows, each with its model.</summary>
    public IEnumerable<(AttitudeModel Model, Stretch Epochs)> Pieces(Watch watch)
    {
        foreach (var (model, window) in windows.Over(Grid.First, Grid.Last, null, watch))
        {
            foreach (var stretch in Stretches)
            {
                if (stretch.Within(Coverage.Of(window)) is { Count: > 0 } piece)
                    yield return (model, piece);
            }
        }
    }

    /// <summary>Formats a piece on all cores. Each thread asks for a formatter of its own.</summary>
    public void Write(Stream stream, Stretch piece, int bytesPerEpoch, Func<EpochFormatter> newFormatter, Watch watch)
    {
        long doneBefore = EpochsBefore(piece.First);
        OrderedWriter.Write(stream, piece.Count, bytesPerEpoch, () =>
        {
            var format = newFormatter();
            return (first, count, text) =>
            {
                watch.Step("writing", doneBefore + first, EpochCount);
                for (long i = first; i < first + count; i++)
                    format(Grid[piece.First + i], text);
            };
        });
    }

    /// <summary>How many epochs with records lie before a place on the grid.</summary>
    public long EpochsBefore(long place) => Stretches.Sum(stretch => Math.Max(0, stretch.Within(new(0, place)).Count));
}

/// <summary>Appends the records of one epoch.</summary>
internal delegate void EpochFormatter(Epoch time, System.Buffers.ArrayBufferWriter<byte> text);
