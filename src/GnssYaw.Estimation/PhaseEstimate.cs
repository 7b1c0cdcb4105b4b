namespace GnssYaw.Estimation;

/// <summary>The steps from observation files to measured turns.</summary>
internal sealed class PhaseEstimate
{
    private const double PapersDroppedS = 1800;

    /// <summary>An antenna nearer to the yaw axis than this shows no yaw at a single epoch.</summary>
    private const double LeastVisibleOffsetM = 0.05;

    private readonly NetworkSolution network;
    private readonly NoiseSurvey survey;
    private readonly bool dropPostShadow;
    private readonly RunLog log;

    /// <summary>Reads the files and solves the network.</summary>
    public PhaseEstimate(List<InputFile> files, OrbitSet orbits, AntennaModels antennas, EstimateOptions options, RunLog log)
    {
        (dropPostShadow, this.log) = (options.DropPostShadow, log);
        var model = new AttitudeModel(orbits, options.Model);
        List<SatelliteId> wanted = [.. options.ChooseSatellites?.Invoke(orbits.Satellites) ?? orbits.Satellites];
        var input = new NetworkInput(files, model, wanted, antennas, options.ClockPaths, log);
        var bySatellite = InParallel.Map(input.Sky.Satellites, table => MarkTurns(table, input.Sky, model));
        Candidates = [.. bySatellite.SelectMany(own => own)];
        Candidates.RemoveAll(candidate => !wanted.Contains(candidate.Satellite));
        network = new(input.Stations, input.Sky, log);
        survey = new(network, log);
        if (input.Stations.FindAll(station => !station.Arcs.Exists(arc => arc.IsSolved)) is { Count: > 0 } idle)
            log.Warnings.Add(
                "Stations left out, with no quarter hour of unbroken phase at the others' epochs: "
                    + $"{PlainText.List(idle.ConvertAll(station => station.Name))}."
            );
    }

    /// <summary>The turns of the satellites that are wanted.</summary>
    public List<TurnCandidate> Candidates { get; }

    public TurnLinks LinksOf(TurnCandidate candidate)
    {
        double exitS = dropPostShadow ? candidate.Prior.Turn?.Shadow?.ExitS ?? double.NaN : double.NaN;
        return new(candidate, network, survey, timeS => !(timeS > exitS && timeS <= exitS + PapersDroppedS));
    }

    public Estimate FitTurns()
    {
        var turns = log.Map("fitting the turns", Candidates, Fit);
        List<string> contradicted =
        [
            .. turns
                .Where(turn => turn is { Row: not null, IsContradicted: true })
                .Select(turn => $"{turn.Row!.Satellite} at {turn.Row.Start.RoundedToSecond()}"),
        ];
        if (contradicted.Count > 0)
            log.Notes.Add($"The phase does not follow the law for {PlainText.List(contradicted, 6)}; those rows are weak.");
        return new()
        {
            Rates = SeriesFit.InOrder(turns.Select(turn => turn.Row)),
            ObservedYaw = [.. turns.SelectMany(turn => turn.Yaw).OrderBy(yaw => yaw.Time).ThenBy(yaw => yaw.Satellite)],
            Stations = network.Stations.ConvertAll(station => new StationFit(station.Name, PhasesUsed(station), station.SigmaM)),
            Warnings = log.Warnings,
            Notes = log.Notes,
        };
    }

    /// <summary>Lists a satellite's candidates, and keeps their links out of the network and the noise.</summary>
    private static List<TurnCandidate> MarkTurns(SatelliteTable table, SkyTable sky, AttitudeModel model)
    {
        double fromS = sky.TimeS(0), toS = sky.TimeS(sky.Count - 1);
        var candidates = TurnCandidate.In(model, table.Id, fromS, toS, TurnCandidate.Feasible).ToList();
        foreach (var candidate in candidates.Where(candidate => !candidate.IsMode || candidate.IsDoubtful))
            table.MarkTurn(sky.EpochFrom(candidate.FromS), sky.EpochFrom(candidate.ToS));
        return candidates;
    }

    private static int PhasesUsed(Station station)
    {
        int used = 0;
        foreach (ref readonly var link in station.Links)
            used += link.Trust > 0 ? 1 : 0;
        return station.Arcs.Exists(arc => arc.IsSolved) ? used : 0;
    }

    private FittedTurn Fit(TurnCandidate candidate)
    {
        var links = LinksOf(candidate);
        var fit = new TurnFit(candidate, new PhaseEvidence(links));
        var row = fit.Row;
        if (dropPostShadow && row is { Recovery: not Recovery.None })
        {
            var quality = row.Way == TurnWay.None && candidate.IsDoubtful ? row.Quality : row.Quality & ~Quality.Ambiguous;
            row = row with { Recovery = Recovery.None, RecoverySigmas = double.NaN, Quality = quality };
        }

        var yaw = row is not null && ShowsYaw(candidate, links, fit) ? YawObserver.Observe(candidate, links, fit) : [];
        return new(row, yaw, fit.IsContradicted);
    }

    /// <summary>Plain nominal flight is not listed, nor a geostationary satellite, whose biases hide its yaw.</summary>
    private bool ShowsYaw(TurnCandidate candidate, TurnLinks links, TurnFit fit)
    {
        bool isOffAxis = network.Sky[candidate.Satellite.Index]!.SidewaysM > LeastVisibleOffsetM;
        if (candidate.IsMode)
            return isOffAxis && candidate.Law is OrbitNormalSeasonLaw && (candidate.Prior.Turn ?? fit.Solved.Turn) is not null;
        return isOffAxis || (links.Wander is not null && fit.KnowsWholeTurns);
    }

    private sealed record FittedTurn(YawRate? Row, List<ObservedYaw> Yaw, bool IsContradicted);
}
