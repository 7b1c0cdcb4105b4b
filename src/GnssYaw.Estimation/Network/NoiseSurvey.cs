using System.Runtime.InteropServices;

namespace GnssYaw.Estimation;

/// <summary>
/// Measures, from the links outside turns, how noisy each station is and how steady each satellite's clock. A change along an
/// arc has no bias in it. What the stations share of it is the clock's, and the rest is their own.
/// </summary>
internal sealed class NoiseSurvey
{
    /// <summary>Lags start at every so-manieth epoch, since neighbours add little.</summary>
    private const int Thinning = 5;

    private const double FewestPairs = 30, ClippedSigmas = 6;

    private static readonly int[] Lags = [1, 2, 4, 10, 20, 40, 60, 120];

    private readonly NetworkSolution network;
    private readonly StationNoise[][] noises;

    public NoiseSurvey(NetworkSolution network, RunLog log)
    {
        this.network = network;

        // Lists of a day's links are too large to be collected soon, so each thread keeps to one pair.
        using var lists = new ThreadLocal<(List<Remainder> Remainders, List<Change> Changes)>(() => ([], []));
        var surveys = log.Map("measuring the noise", network.Sky.Satellites, table =>
            Survey(table, lists.Value.Remainders, lists.Value.Changes)
        );
        noises = InParallel.Map(network.Stations.Count, station => FitStation(station, surveys));
        Clocks = new(network.Sky, Array.ConvertAll(surveys, survey => survey.ClockStepsM));
    }

    public OwnClocks Clocks { get; }

    public StationNoise NoiseOf(int station, SatelliteId satellite) => noises[station][satellite.Index / 100];

    private SatelliteSurvey Survey(SatelliteTable table, List<Remainder> remainders, List<Change> changes)
    {
        network.FindRemainders(table, 0, network.Sky.Count, remainders);
        remainders.RemoveAll(remainder => table.IsInTurn(remainder.Epoch));
        var tallies = new Tally[network.Stations.Count, Lags.Length];
        var survey = new SatelliteSurvey(table.Id.System, new double[network.Sky.Count], tallies);
        var shared = new (double SumM, double Weight)[network.Sky.Count];
        for (int lag = 0; lag < Lags.Length; lag++)
        {
            FindChanges(CollectionsMarshal.AsSpan(remainders), Lags[lag], changes, shared);
            foreach (var change in CollectionsMarshal.AsSpan(changes))
            {
                var (sumM, weight) = shared[change.Epoch];
                double redundancy = 1 - (change.Weight / weight), ownM = change.SizeM - (sumM / weight);
                double sigmas2 = Math.Min(ownM * ownM * change.Weight / 2, ClippedSigmas * ClippedSigmas * redundancy);
                if (redundancy >= LinkWeights.LeastRedundancy)
                    survey.Tallies[change.Station, lag] += new Tally(sigmas2, redundancy);
            }

            // The model's clock is put back, so that no published value is in the steps. A clock enters the range negatively.
            for (int epoch = 1; epoch < shared.Length && Lags[lag] == 1; epoch++)
                survey.ClockStepsM[epoch] =
                    table.Epochs[epoch].ClockM - table.Epochs[epoch - 1].ClockM - (shared[epoch].SumM / shared[epoch].Weight);
        }

        survey.ClockStepsM[0] = double.NaN;
        return survey;
    }

    /// <summary>Lists the changes over a lag, and sums them with their weights by the epoch at which they end.</summary>
    private void FindChanges(ReadOnlySpan<Remainder> all, int lag, List<Change> changes, (double SumM, double Weight)[] shared)
    {
        changes.Clear();
        Array.Clear(shared);
        for (int i = 0, earlier = 0; i < all.Length; i++)
        {
            ref readonly var end = ref all[i];
            if (lag > 1 && end.Epoch % Thinning != 0)
                continue;
            while (all[earlier].Station != end.Station || all[earlier].Epoch < end.Epoch - lag)
                earlier++;
            ref readonly var start = ref all[earlier];
            if (start.Arc != end.Arc || start.Epoch != end.Epoch - lag)
                continue;
            double sigmaM = network.Stations[end.Station].SigmaM, weight = 2 / ((start.Spread + end.Spread) * sigmaM * sigmaM);
            changes.Add(new(end.Station, end.Epoch, end.ValueM - start.ValueM, (float)weight));
            shared[end.Epoch].SumM += changes[^1].Weight * (double)changes[^1].SizeM;
            shared[end.Epoch].Weight += changes[^1].Weight;
        }
    }

    /// <summary>By system. One that the station shares too seldom with others is given the noise of all together.</summary>
    private StationNoise[] FitStation(int station, SatelliteSurvey[] surveys)
    {
        double sigmaM = network.Stations[station].SigmaM;
        var pooled = StationNoise.Fit(Variogram(station, surveys), sigmaM);
        return
        [
            .. SignalPair.Systems
                .Select(system => Variogram(station, Array.FindAll(surveys, survey => survey.System == system)))
                .Select(variogram => variogram.Count >= Lags.Length / 2 ? StationNoise.Fit(variogram, sigmaM) : pooled),
        ];
    }

    private List<(double LagS, double HalfSquareM2)> Variogram(int station, SatelliteSurvey[] surveys)
    {
        double sigmaM = network.Stations[station].SigmaM;
        var variogram = new List<(double, double)>();
        for (int lag = 0; lag < Lags.Length; lag++)
        {
            Tally sum = default;
            foreach (var survey in surveys)
                sum += survey.Tallies[station, lag];
            if (sum.Pairs >= FewestPairs)
                variogram.Add((Lags[lag] * ObservedEpoch.GridS, sum.SquaredSigmas / sum.Pairs * sigmaM * sigmaM));
        }

        return variogram;
    }

    /// <summary>One satellite's share: its clock's step into each epoch, NaN if unseen, and tallies by station and lag.</summary>
    private sealed record SatelliteSurvey(char System, double[] ClockStepsM, Tally[,] Tallies);

    private readonly record struct Change(int Station, int Epoch, float SizeM, float Weight);

    private readonly record struct Tally(double SquaredSigmas, double Pairs)
    {
        public static Tally operator +(Tally a, Tally b) => new(a.SquaredSigmas + b.SquaredSigmas, a.Pairs + b.Pairs);
    }
}
