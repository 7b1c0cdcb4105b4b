namespace GnssYaw.Estimation;

/// <summary>Measures the maximum yaw rate of each turn, and which way each doubtful one went.</summary>
public static class RateEstimator
{
    /// <summary>
    /// Measures turns from the carrier phase of two or more stations, for up to four days, or from attitude files. The
    /// content of the files tells which. Each is read once, so it may be a pipe.
    /// </summary>
    /// <param name="paths">
    /// RINEX observation files or ORBEX files, folders or wildcards. A bad observation file is left out with a warning.
    /// </param>
    /// <param name="orbits">Orbits that cover the files; for observations, precise ones.</param>
    /// <param name="antennas">The satellites' antennas, and ideally the receivers'. Attitude files need none.</param>
    /// <param name="options">Further choices.</param>
    /// <param name="progress">Told of each stage.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A file is unusable, or fewer than two stations are left.</exception>
    /// <exception cref="ArgumentNullException">The files are observations, and there are no antennas.</exception>
    public static Estimate FromFiles(
        IEnumerable<string> paths,
        OrbitSet orbits,
        AntennaModels? antennas = null,
        EstimateOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        var log = LogFor(options, progress, cancellation);
        var files = InputPaths.Expand(paths, FileKind.Observation, FileKind.Orbex).ConvertAll(path => new InputFile(path));
        try
        {
            if (!files.Exists(file => file.Kind == FileKind.Observation))
                return AttitudeEstimate.Of(files, orbits, antennas, options, log);
            if (antennas is null)
                throw new ArgumentNullException(nameof(antennas), "Observations need antenna models.");
            return new PhaseEstimate(files, orbits, antennas, options, log).FitTurns();
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    /// <summary>Like <see cref="FromFiles"/>, for observations alone and with the orbits given as files.</summary>
    /// <param name="observationPaths">
    /// RINEX observation files, folders or wildcards. A bad file is left out with a warning.
    /// </param>
    /// <param name="orbitPaths">SP3 files that cover the observations.</param>
    /// <param name="antennas">The satellites' antennas, and ideally the receivers'.</param>
    /// <param name="options">Further choices.</param>
    /// <exception cref="InputException">An orbit or clock file is unusable, or fewer than two stations are left.</exception>
    public static Estimate FromObservations(
        IEnumerable<string> observationPaths,
        IEnumerable<string> orbitPaths,
        AntennaModels antennas,
        EstimateOptions? options = null
    )
    {
        options ??= new();
        var log = LogFor(options, progress: null, CancellationToken.None);
        log.Begin("reading the orbits");
        var orbits = OrbitSet.Load(orbitPaths);
        var files = InputPaths.Expand(observationPaths, FileKind.Observation).ConvertAll(path => new InputFile(path));
        try
        {
            return new PhaseEstimate(files, orbits, antennas, options, log).FitTurns();
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    /// <summary>Fits a rate to each turn that a series of yaw angles covers, for a satellite of any system.</summary>
    /// <param name="model">The orbit and the laws to fit.</param>
    /// <param name="satellite">Whose yaw it is.</param>
    /// <param name="series">Yaw in degrees and IGS body axes, in any order.</param>
    /// <returns>One row for each turn, in order of time. Its misfits are mean squares in square degrees.</returns>
    public static IReadOnlyList<YawRate> FromYawSeries(
        AttitudeModel model,
        SatelliteId satellite,
        IEnumerable<(Epoch Time, double YawDeg)> series
    ) => SeriesFit.OfYaws(model, satellite, series);

    /// <summary>
    /// Like <see cref="FromYawSeries"/>, for every satellite in the records of an ORBEX file that has an orbit.
    /// </summary>
    public static IReadOnlyList<YawRate> FromAttitudes(AttitudeModel model, IEnumerable<AttitudeRecord> records) =>
        SeriesFit.OfAttitudes(model, records, new(_ => { }, CancellationToken.None));

    private static RunLog LogFor(EstimateOptions options, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        void Report(WorkProgress step)
        {
            progress?.Report(step);
            options.Progress?.Invoke(step.ToString());
        }

        return new(Report, cancellation);
    }
}
