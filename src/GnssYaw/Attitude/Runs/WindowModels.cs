namespace GnssYaw;

/// <summary>A model for each window of an archive. The latest is kept, so that a short run solves each turn once.</summary>
/// <param name="archive">The orbits.</param>
/// <param name="options">The model's options.</param>
/// <param name="finishesDays">See <see cref="AttitudeModel.FinishesDays"/>.</param>
internal sealed class WindowModels(OrbitArchive archive, ModelOptions options, bool finishesDays = false)
{
    private AttitudeModel? latest;

    public WindowModels(AttitudeModel model)
        : this(new(model.Orbits), model.Options) => latest = model;

    public OrbitArchive Archive => archive;

    public ModelOptions Options => options;

    /// <summary>The windows of a span. Progress is told under the name of a stage, if there is one.</summary>
    public IEnumerable<(AttitudeModel Model, OrbitWindow Window)> Over(Epoch from, Epoch to, string? stage, Watch watch)
    {
        foreach (var window in archive.Windows(from, to))
        {
            watch.Cancellation.ThrowIfCancellationRequested();
            if (stage is not null)
                watch.Step(stage, (long)window.From.SecondsSince(from), (long)to.SecondsSince(from));
            if (latest?.Orbits != window.Orbits)
                latest = new(window.Orbits, options) { FinishesDays = finishesDays };
            yield return (latest, window);
        }
    }
}
