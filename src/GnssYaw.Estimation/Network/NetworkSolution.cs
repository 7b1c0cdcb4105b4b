namespace GnssYaw.Estimation;

/// <summary>What one station saw of a satellite at one epoch, with the station's own terms and its clock taken off.</summary>
/// <param name="Station">Its place in the network.</param>
/// <param name="Index">The link's place among the station's links to the satellite.</param>
/// <param name="Arc">Its arc, numbered within the station.</param>
/// <param name="Epoch">When.</param>
/// <param name="ValueM">What is left: the errors of the modelled yaw and satellite clock, the arc's bias, and noise.</param>
/// <param name="Spread">Its variance relative to a link at the zenith, with the receiver clock's.</param>
internal readonly record struct Remainder(int Station, int Index, int Arc, int Epoch, float ValueM, float Spread);

/// <summary>
/// Solves the network at five-minute spacing from the GPS links outside turns, then gives the receiver clocks at every epoch.
/// The other systems take the stations' terms as they are, so that their less accurate orbits do no harm.
/// </summary>
internal sealed class NetworkSolution
{
    private const int EpochsPerSolved = 10, FewestSolvedEpochs = 3;

    /// <summary>A receiver clock that is known worse than this, relative to a link at the zenith, is of no use.</summary>
    private const float WorstClockSpread = 10;

    private readonly StationParameters[] parameters;
    private readonly int[] solvedEpochs;
    private readonly CancellationToken cancellation;

    /// <summary>By station and epoch: the clock, and its variance relative to a zenith link, infinite if unknown.</summary>
    private readonly (float ClockM, float Spread)[][] receivers;

    /// <summary>Solves the network. The satellites' turns must have been marked.</summary>
    public NetworkSolution(List<Station> stations, SkyTable sky, RunLog log)
    {
        (Stations, Sky, cancellation) = (stations, sky, log.Cancellation);
        parameters = [.. stations.Select(station => new StationParameters(station, sky.Count))];
        int[] allEpochs = [.. Enumerable.Range(0, sky.Count)];
        solvedEpochs = ChooseSolvedEpochs(allEpochs);
        Parallel.ForEach(sky.Satellites, LevelMissingClocks);

        // Slips show only against a solution, and the solution is spoilt until they are cut out. The satellites that do not
        // tie the network are needed only in the last round of each kind.
        bool IsTie(SatelliteId satellite) => sky[satellite.Index]!.IsTie;
        static bool Any(SatelliteId satellite) => true;
        Action[] rounds =
        [
            () => SolveAndCutSlips(IsTie),
            () => SolveAndCutSlips(Any),
            () => SolveAndReweigh(IsTie, solvedEpochs),
            () => SolveAndReweigh(IsTie, solvedEpochs),
            () => SolveAndReweigh(Any, allEpochs),
        ];
        foreach (var (done, round) in rounds.Index())
        {
            log.Begin("solving the network", done, rounds.Length);
            round();
        }

        receivers = [.. stations.Select(_ => new (float, float)[sky.Count])];
        Parallel.For(0, sky.Count, TimeReceivers);
    }

    public List<Station> Stations { get; }

    public SkyTable Sky { get; }

    /// <summary>Lists the usable links to a satellite over some epochs, in order of station and then of time.</summary>
    public void FindRemainders(SatelliteTable table, int firstEpoch, int endEpoch, List<Remainder> found)
    {
        found.Clear();
        for (int s = 0; s < Stations.Count; s++)
        {
            var links = Stations[s].To(table.Id);
            for (int i = 0; i < links.Length && links[i].Epoch < endEpoch; i++)
            {
                ref readonly var link = ref links[i];
                var (clockM, clockSpread) = receivers[s][link.Epoch];
                if (link.Epoch < firstEpoch || link.Trust == 0 || clockSpread >= WorstClockSpread)
                    continue;

                // A link that helped to time its receiver does not also suffer that clock's error.
                float spread = table.TiesAt(link.Epoch) ? link.Spread : link.Spread + clockSpread;
                found.Add(new(s, i, link.Arc, link.Epoch, link.ResidualM - clockM, spread));
            }
        }
    }

    /// <summary>
    /// Every five minutes from a whole hour, where the published clocks are. A station that observes between those epochs adds
    /// a series of its own.
    /// </summary>
    private int[] ChooseSolvedEpochs(int[] allEpochs)
    {
        List<int> places = [0];
        foreach (var station in Stations)
        {
            long[] linksByPlace = new long[EpochsPerSolved];
            foreach (int epoch in allEpochs)
                linksByPlace[epoch % EpochsPerSolved] += station.At(epoch).Length;
            if (2 * places.Max(place => linksByPlace[place]) < linksByPlace.Max())
                places.Add(Array.IndexOf(linksByPlace, linksByPlace.Max()));
        }

        return Array.FindAll(allEpochs, epoch => places.Contains(epoch % EpochsPerSolved));
    }

    /// <summary>A satellite without a published clock gets a rough one from its links, to keep the numbers small.</summary>
    private void LevelMissingClocks(SatelliteTable table)
    {
        var missing = new Dictionary<int, List<double>>();
        foreach (var station in Stations)
        {
            foreach (ref readonly var link in station.To(table.Id))
            {
                if (double.IsNaN(table.Epochs[link.Epoch].ClockM) && !missing.TryAdd(link.Epoch, [link.PrefitM]))
                    missing[link.Epoch].Add(link.PrefitM);
            }
        }

        foreach (var (epoch, prefitsM) in missing)
            table.Epochs[epoch].ClockM = -Robust.Median(prefitsM);
        foreach (var station in missing.Count > 0 ? Stations : [])
        {
            foreach (ref var link in station.To(table.Id))
                link.PrefitM += missing.ContainsKey(link.Epoch) ? table.Epochs[link.Epoch].ClockM : 0;
        }
    }

    private void SolveAndCutSlips(Func<SatelliteId, bool> isWanted)
    {
        SolveOnce(isWanted);
        SlipScreen.Cut(Stations, Sky, isWanted);
    }

    private void SolveAndReweigh(Func<SatelliteId, bool> isWanted, int[] judgedEpochs)
    {
        SolveOnce(isWanted);
        LinkWeights.Update(Stations, Sky, judgedEpochs, isWanted);
    }

    private void SolveOnce(Func<SatelliteId, bool> needsResiduals)
    {
        Parallel.ForEach(parameters, ChooseArcs);
        var epochs = InParallel.Map(solvedEpochs, epoch => new EpochClocks(Stations, Sky, epoch, interpolates: false));
        new NetworkEquations(epochs, parameters).Solve(cancellation);
        Parallel.ForEach(parameters, station => station.UpdateResiduals(needsResiduals, Sky));
    }

    private void ChooseArcs(StationParameters unknowns)
    {
        var station = unknowns.Station;
        int[] counts = new int[station.Arcs.Count];
        foreach (int epoch in solvedEpochs)
        {
            foreach (int index in station.At(epoch))
            {
                ref readonly var link = ref station.Links[index];
                counts[link.Arc] += link.Trust > 0 && Sky[link.Satellite]!.TiesAt(epoch) ? 1 : 0;
            }
        }

        unknowns.ChooseArcs(arc => counts[arc] >= FewestSolvedEpochs);
    }

    private void TimeReceivers(int epoch)
    {
        var clocks = new EpochClocks(Stations, Sky, epoch, interpolates: true);
        double[] clocksM = new double[Stations.Count], information = new double[Stations.Count];
        double[] redundancies = clocks.Redundancies();
        clocks.ResidualsM(clocksM);

        // A link helps to time its receiver only as far as something else pins its satellite's clock.
        for (int i = 0; i < redundancies.Length; i++)
        {
            ref readonly var link = ref clocks.LinkOf(clocks.Ties[i]);
            if (redundancies[i] >= LinkWeights.LeastRedundancy)
                information[clocks.Ties[i].Station] += redundancies[i] * link.Trust / link.Spread;
        }

        for (int s = 0; s < Stations.Count; s++)
            receivers[s][epoch] = ((float)clocksM[s], (float)(1 / information[s]));
    }
}
