namespace GnssYaw.Estimation;

/// <summary>The steps from observation files to measured turns.</summary>
internal static class PhaseEstimate
{
    private const double PapersDroppedS = 1800;

    /// <summary>With its antenna this close to the yaw axis, a turning satellite does not disturb the network.</summary>
    private const double HarmlessOffsetM = 0.01;

    public static Estimate Of(List<InputFile> files, OrbitSet orbits, AntennaModels antennas, EstimateOptions options, RunLog log)
    {
        Action<string> progress = stage => log.Begin(stage);
        var input = new NetworkInput(files, orbits, antennas, options, progress);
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
            Rates = SeriesFit.InOrder(results.Select(result => result.Row)),
            ObservedYaw = [.. results.SelectMany(result => result.Yaw).OrderBy(yaw => (yaw.Time, yaw.Satellite))],
            Stations = input.Stations.ConvertAll(station => new StationFit(
                station.Name,
                station.Links.Count(link => link.IsSolved && link.Trust > 0),
                station.SigmaM
            )),
            Warnings = input.Warnings,
        };
    }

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
