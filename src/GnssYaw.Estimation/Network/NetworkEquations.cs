namespace GnssYaw.Estimation;

/// <summary>
/// The network's normal equations with all clocks eliminated, solved by conjugate gradients without ever being formed.
/// Each station's own equations are the preconditioner, so the cost grows in proportion to the stations.
/// </summary>
internal sealed class NetworkEquations
{
    private const int MostIterations = 400;

    /// <summary>The iteration ends when the chi-square could fall by about this much more for each station.</summary>
    private const double Tolerance = 1e-3;

    private readonly EpochClocks[] epochs;
    private readonly StationParameters[] parameters;
    private readonly StationEquations[] stations;

    /// <summary>A value for each link, epoch by epoch, and where each epoch's begin.</summary>
    private readonly double[] slotsM;
    private readonly int[] firstSlots;

    public NetworkEquations(EpochClocks[] epochs, StationParameters[] parameters)
    {
        (this.epochs, this.parameters, firstSlots) = (epochs, parameters, new int[epochs.Length + 1]);
        var byStation = Array.ConvertAll(parameters, _ => new List<(int, Tie)>());
        int slot = 0;
        foreach (var (e, epoch) in epochs.Index())
        {
            foreach (var tie in epoch.Ties)
                byStation[tie.Station].Add((slot++, tie));
            firstSlots[e + 1] = slot;
        }

        slotsM = new double[slot];
        stations = InParallel.Map(parameters.Length, s => new StationEquations(parameters[s], byStation[s]));
    }

    /// <summary>Improves each station's values, starting from those that it has.</summary>
    public void Solve(CancellationToken cancellation)
    {
        double[][] Zeros() => Array.ConvertAll(parameters, station => new double[station.Values.Length]);
        double[][] unknowns = Array.ConvertAll(parameters, station => station.Values);
        double[][] gradient = Zeros(), product = Zeros(), preconditioned = Zeros(), direction = Zeros();
        Multiply(unknowns, gradient, lessObserved: true);
        double gain = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Parallel.For(0, stations.Length, s =>
            {
                gradient[s].CopyTo(preconditioned[s], 0);
                stations[s].Own.Solve(preconditioned[s]);
            });
            (double lastGain, gain) = (gain, Dot(gradient, preconditioned));
            if (!(gain > Tolerance * stations.Length))
                return;
            Combine(direction, gain / lastGain, preconditioned, -1);
            Multiply(direction, product, lessObserved: false);
            double length = gain / Dot(direction, product);
            Combine(unknowns, 1, direction, length);
            Combine(gradient, 1, product, length);
        }
    }

    private static double Dot(double[][] a, double[][] b)
    {
        double sum = 0;
        for (int s = 0; s < a.Length; s++)
        {
            for (int i = 0; i < a[s].Length; i++)
                sum += a[s][i] * b[s][i];
        }

        return sum;
    }

    /// <summary>Replaces one vector by a weighted sum of itself and another.</summary>
    private static void Combine(double[][] target, double kept, double[][] added, double share)
    {
        for (int s = 0; s < target.Length; s++)
        {
            for (int i = 0; i < target[s].Length; i++)
                target[s][i] = (kept * target[s][i]) + (share * added[s][i]);
        }
    }

    /// <summary>The normal matrix times some unknowns; less the right-hand side, half the chi-square's gradient.</summary>
    private void Multiply(double[][] unknowns, double[][] result, bool lessObserved)
    {
        Parallel.For(0, stations.Length, s => stations[s].Spread(unknowns[s], slotsM));
        Parallel.For(0, epochs.Length, e =>
        {
            var effectsM = slotsM.AsSpan(firstSlots[e]..firstSlots[e + 1]);
            for (int i = 0; i < effectsM.Length && lessObserved; i++)
                effectsM[i] -= epochs[e].LinkOf(epochs[e].Ties[i]).PrefitM;
            epochs[e].Remove(effectsM);
        });
        Parallel.For(0, stations.Length, s => stations[s].Collect(slotsM, unknowns[s], result[s]));
    }
}
