namespace GnssYaw.Estimation;

/// <summary>Measures the maximum yaw rate of each turn, and the direction of each recovery.</summary>
public static class RateEstimator
{
    private const double PapersDroppedS = 1800;

    /// <summary>With its antenna this close to the yaw axis, a turning satellite does not disturb the network.</summary>
    private const double HarmlessOffsetM = 0.01;

    /// <summary>
    /// Measures the turns of GPS satellites from the carrier phase of two or more stations, for up to four days.
    /// </summary>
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
        var progress = options.Progress ?? (_ => { });
        var input = new NetworkInput(observationPaths, orbitPaths, antennas, options, progress);
        var (model, sky) = (input.Model, input.Sky);
        List<TurnCandidate> candidates =
        [
            .. input.Satellites.SelectMany(satellite =>
                TurnCandidate.In(model, satellite, sky.TimeS(0), sky.TimeS(sky.Count - 1), TurnCandidate.Feasible)
            ),
        ];
        var network = new NetworkSolution(input.Stations, sky, SetTurnsAside(candidates, input.Stations, sky), progress);

        List<string> idle =
        [
            .. input.Stations.Where(station => !station.Links.Exists(link => link.IsSolved)).Select(station => station.Name),
        ];
        if (idle.Count > 0)
            input.Warnings.Add(
                $"Stations left out, with no quarter hour of unbroken phase at the others' epochs: {PlainText.List(idle)}."
            );
        candidates.RemoveAll(candidate => !input.Wanted.Contains(candidate.Track.Arc.Satellite));
        int done = 0;
        var results = InParallel.Map(candidates, candidate =>
        {
            var result = Fit(candidate, network, sky, options.DropPostShadow);
            progress($"fitted {Interlocked.Increment(ref done)} of {candidates.Count} turns");
            return result;
        });
        return new()
        {
            Rates = InOrder(results.Select(result => result.Row)),
            ObservedYaw = [.. results.SelectMany(result => result.Yaw).OrderBy(yaw => (yaw.Time, yaw.Satellite))],
            Stations = input.Stations.ConvertAll(station => new StationFit(
                station.Name,
                station.Links.Count(link => link.IsSolved && link.Trust > 0),
                station.SigmaM
            )),
            Warnings = input.Warnings,
        };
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
    )
    {
        var sorted = series
            .Where(point => double.IsFinite(point.YawDeg))
            .Select(point => (TimeS: point.Time.GpsSeconds, point.YawDeg))
            .Order()
            .ToArray();
        double[] timesS = Array.ConvertAll(sorted, point => point.TimeS),
            yawsDeg = Array.ConvertAll(sorted, point => point.YawDeg);
        int Place(double timeS) => Array.BinarySearch(timesS, timeS) is var found && found < 0 ? ~found : found;
        return sorted.Length == 0
            ? []
            : InOrder(
                TurnCandidate
                    .In(model, satellite, timesS[0], timesS[^1], TurnCandidate.Conceivable)
                    .Select(candidate =>
                    {
                        // A recovery that was forced the long way round outlasts any natural one.
                        var within = Place(Math.Max(candidate.FromS, candidate.Track.FromS))..Place(
                            Math.Min(
                                Math.Min(candidate.ToS + 1800, candidate.Prior.Pass.EndS),
                                Math.BitIncrement(candidate.Track.ToS)
                            )
                        );
                        return within.Start.Value >= within.End.Value
                            ? null
                            : new RateFit(candidate, new SeriesEvidence(timesS[within], yawsDeg[within])).Row;
                    }));
    }

    /// <summary>
    /// Like <see cref="FromYawSeries"/>, for every satellite in the records of an ORBEX file that has an orbit.
    /// </summary>
    public static IReadOnlyList<YawRate> FromAttitudes(AttitudeModel model, IEnumerable<AttitudeRecord> records) =>
        InOrder(
            InParallel
                .Map([.. records.GroupBy(record => record.Satellite)], own =>
                    FromYawSeries(
                        model,
                        own.Key,
                        own.Select(record =>
                            (
                                record.Time,
                                model.TryAt(own.Key, record.Time, out var sample)
                                    ? sample.State.YawDegOf(record.Quaternion.ToAxes().X)
                                    : double.NaN
                            )
                        )
                    )
                )
                .SelectMany(rows => rows)
        );

    private static List<YawRate> InOrder(IEnumerable<YawRate?> rows) =>
        [.. rows.OfType<YawRate>().OrderBy(row => (row.Start, row.Satellite ?? default))];

    /// <summary>Keeps the links of possible turns out of the network, and tells by PRN which satellites turn.</summary>
    private static bool[] SetTurnsAside(List<TurnCandidate> candidates, List<Station> stations, SkyTable sky)
    {
        var byPrn = candidates.ToLookup(candidate => candidate.Track.Arc.Satellite.Number);
        Parallel.ForEach(stations, station =>
            station.Links.ForEach(link =>
                link.InTurn =
                    sky[link.Prn, link.Epoch]?.SidewaysM.Length > HarmlessOffsetM
                    && byPrn[link.Prn]
                        .Any(candidate => sky.TimeS(link.Epoch) >= candidate.FromS && sky.TimeS(link.Epoch) <= candidate.ToS)
            )
        );
        return [.. Enumerable.Range(0, 100).Select(byPrn.Contains)];
    }

    private static (YawRate? Row, ObservedYaw[] Yaw) Fit(
        TurnCandidate candidate,
        NetworkSolution network,
        SkyTable sky,
        bool dropPostShadow
    )
    {
        double exitS = candidate.Prior.Turn?.Shadow?.ExitS ?? double.NaN;
        var links = TurnLinks.Gather(candidate, network, sky, timeS =>
            !(dropPostShadow && timeS > exitS && timeS <= exitS + PapersDroppedS)
        );
        var fit = new RateFit(candidate, new PhaseEvidence(links));
        var row = dropPostShadow && fit.Row is { Recovery: not Recovery.None } blind
            ? blind with { Recovery = Recovery.None, RecoverySigmas = double.NaN, Quality = blind.Quality & ~Quality.Ambiguous }
            : fit.Row;
        bool isVisible = links.Epochs.Any(epoch => epoch.Any(seen => double.Hypot(seen.CosineM, seen.SineM) > HarmlessOffsetM));
        return (row, row is null || !isVisible ? [] : [.. YawObserver.Observe(candidate, links, fit.Solved)]);
    }
}
