namespace GnssYaw.Estimation;

/// <summary>
/// Solves the network at five-minute spacing from all links outside turns, then gives the residuals and the receiver clocks
/// at every epoch. What is left in a turning satellite's links is its yaw, its clock and a bias for each arc.
/// </summary>
internal sealed class NetworkSolution
{
    private const int EpochsPerSolved = 10, FewestSolvedEpochs = 3;
    private const double PublishedClockSigmaM = 0.015;

    /// <summary>Trust falls from the first number of sigmas to nothing at the second.</summary>
    private const double TrustedSigmas = 3, RejectedSigmas = 6;

    /// <summary>A residual with less of its noise in it than this says nothing of that noise.</summary>
    private const double LeastRedundancy = 0.1;

    private readonly SkyTable sky;
    private readonly bool[] turns;

    /// <summary>The first epoch that is solved for: a whole hour, unless most of the data lie between such epochs.</summary>
    private readonly int firstSolved;

    /// <summary>Solves the network.</summary>
    /// <param name="stations">With their links' <see cref="Link.InTurn"/> set.</param>
    /// <param name="sky">The satellites.</param>
    /// <param name="turns">By PRN, whether it turns at all. Its published clock has then absorbed its maker's attitude.</param>
    /// <param name="progress">Told of each round.</param>
    public NetworkSolution(List<Station> stations, SkyTable sky, bool[] turns, Action<string> progress)
    {
        (Stations, this.sky, this.turns) = (stations, sky, turns);
        var byEpoch = stations.SelectMany(station => station.Links).ToLookup(link => link.Epoch);
        Links = [.. Enumerable.Range(0, sky.Count).Select(epoch => byEpoch[epoch].ToArray())];
        int LinksFrom(int first) => Links.Where((_, epoch) => epoch % EpochsPerSolved == first).Sum(epoch => epoch.Length);
        firstSolved = Enumerable.Range(0, EpochsPerSolved).MaxBy(first => LinksFrom(first) * (first == 0 ? 1.1 : 1));
        Parallel.For(0, sky.Count, LevelMissingClocks);

        // Slips show only against a solution, and the solution is spoilt until they are cut out.
        const int Rounds = 5;
        for (int round = 0; round < Rounds; round++)
        {
            progress($"solving the network, round {round + 1} of {Rounds}");
            SolveOnce();
            if (round < 2)
                SlipScreen.Cut(stations, Links);
            else
                Reweigh(step: round < Rounds - 1 ? EpochsPerSolved : 1);
        }

        var finished = InParallel.Map(sky.Count, Finish);
        var byStation = finished.SelectMany(epoch => epoch.Residuals).ToLookup(entry => entry.Link.Station);
        ReceiverClocks = Array.ConvertAll(finished, epoch => epoch.Receivers);
        Noise = InParallel.Map(stations.Count, s => StationNoise.Fit(byStation[s], stations[s].SigmaM));
    }

    public List<Station> Stations { get; }

    /// <summary>By epoch, in order of station.</summary>
    public Link[][] Links { get; }

    /// <summary>
    /// By epoch and station: the clock, and its variance relative to a link at the zenith, which is infinite if unknown.
    /// </summary>
    public (double ClockM, double Spread)[][] ReceiverClocks { get; }

    public StationNoise[] Noise { get; }

    /// <summary>A satellite without a published clock gets a rough one from the code, to keep the numbers small.</summary>
    private void LevelMissingClocks(int epoch)
    {
        foreach (
            var satellite in Links[epoch].Where(link => sky[link.Prn, epoch] is { ClockM: double.NaN }).GroupBy(link => link.Prn)
        )
        {
            double clockM = Robust.Median([.. satellite.Select(link => link.CodeM)]);
            foreach (var link in satellite)
                link.PrefitM -= clockM;
        }
    }

    private void SolveOnce()
    {
        StationParameters[] parameters = [.. Stations.Select(station => new StationParameters(
            sky.Count,
            station.ArcCount,
            station.Links.Where(link => link.Epoch % EpochsPerSolved == firstSolved && !link.InTurn && link.Trust > 0)
                .CountBy(link => link.Arc).Where(arc => arc.Value >= FewestSolvedEpochs).Select(arc => arc.Key)))];
        Parallel.For(0, Stations.Count, s => Stations[s].Links.ForEach(link => link.IsSolved = parameters[s].Solves(link.Arc)));
        List<EpochClocks> epochs =
        [
            .. Enumerable
                .Range(0, sky.Count)
                .Where(epoch => epoch % EpochsPerSolved == firstSolved)
                .Select(epoch => ClocksAt(epoch)),
        ];
        double[][] unknowns = new NetworkEquations(epochs, parameters).Solve();
        Parallel.For(0, Stations.Count, s =>
            Stations[s].Links.ForEach(link => link.ResidualM = link.PrefitM - parameters[s].EffectM(link, unknowns[s]))
        );
    }

    private EpochClocks ClocksAt(int epoch, double leastTrust = 0)
    {
        var links = Array.FindAll(Links[epoch], link => link.IsSolved && !link.InTurn && Math.Max(link.Trust, leastTrust) > 0);
        return new(
            links,
            Array.ConvertAll(links, link =>
                Math.Max(link.Trust, leastTrust) / (link.Spread * Math.Pow(Stations[link.Station].SigmaM, 2))
            ),
            prn =>
                !turns[prn] && sky[prn, epoch] is { ClockIsPublished: true }
                    ? Math.Pow(PublishedClockSigmaM, -2)
                    : EpochClocks.FreeWeight
        );
    }

    /// <summary>Sets each station's scatter, and each link's trust, from the residuals of every so-manieth epoch.</summary>
    private void Reweigh(int step)
    {
        // A rejected link is looked at again, with too little weight to matter.
        var sizes = InParallel.Map((sky.Count - (firstSolved % step) + step - 1) / step, index =>
        {
            var clocks = ClocksAt((firstSolved % step) + (index * step), leastTrust: 1e-4);
            double[] residualsM = Array.ConvertAll(clocks.Links, link => link.ResidualM), redundancies = clocks.Redundancies();
            clocks.Remove(residualsM);
            return clocks
                .Links.Select(
                    (link, i) =>
                        (
                            Link: link,
                            SizeM: redundancies[i] < LeastRedundancy
                                ? double.NaN
                                : Math.Abs(residualsM[i]) / Math.Sqrt(redundancies[i])
                        )
                )
                .ToList();
        }).SelectMany(epoch => epoch).Where(entry => !double.IsNaN(entry.SizeM)).ToList();
        Parallel.ForEach(sizes.GroupBy(entry => entry.Link.Station), own =>
        {
            var (station, profile) = (
                Stations[own.Key],
                new ElevationProfile([.. own.Select(entry => ((double)entry.Link.ElevationDeg, entry.SizeM))])
            );
            station.SigmaM = profile.ZenithSigmaM;
            station.Links.ForEach(link => link.Spread = (float)Math.Pow(profile.SigmaM(link.ElevationDeg) / station.SigmaM, 2));
            foreach (var (link, sizeM) in own)
                link.Trust = (float)
                    Math.Pow(
                        Math.Clamp(
                            (RejectedSigmas - (sizeM / profile.SigmaM(link.ElevationDeg))) / (RejectedSigmas - TrustedSigmas),
                            0,
                            1
                        ),
                        2
                    );
        });
    }

    private ((double, double)[] Receivers, (Link Link, double ScaledM)[] Residuals) Finish(int epoch)
    {
        var clocks = ClocksAt(epoch);
        double[] residualsM = Array.ConvertAll(clocks.Links, link => link.ResidualM), redundancies = clocks.Redundancies();
        double[] receiversM = new double[Stations.Count], information = new double[Stations.Count];
        clocks.Remove(residualsM, receiversM);

        // A link helps to time its receiver only as far as something else pins its satellite's clock.
        foreach (var (i, link) in clocks.Links.Index())
            information[link.Station] += redundancies[i] < LeastRedundancy ? 0 : redundancies[i] * link.Trust / link.Spread;
        return (
            [.. receiversM.Zip(information, (clockM, known) => (clockM, 1 / known))],
            [
                .. clocks
                    .Links.Select((link, i) => (link, residualsM[i] / Math.Sqrt(link.Spread * redundancies[i])))
                    .Where((_, i) => redundancies[i] >= LeastRedundancy),
            ]
        );
    }
}
