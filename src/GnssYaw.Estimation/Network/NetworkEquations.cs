namespace GnssYaw.Estimation;

/// <summary>
/// The network's normal equations with all clocks eliminated, solved by conjugate gradients without ever being formed.
/// Each station's own equations are the preconditioner, so the cost grows in proportion to the stations.
/// </summary>
internal sealed class NetworkEquations
{
    private const int MostIterations = 400, Width = StationParameters.RowLength;

    /// <summary>The iteration ends when the chi-square could fall by about this much more for each station.</summary>
    private const double Tolerance = 1e-3;

    private readonly List<EpochClocks> epochs;
    private readonly (int[] Places, double[] Values)[] rows;
    private readonly int[] offsets;
    private readonly (int Place, int Other, double Weight)[] priors;
    private readonly NormalMatrix[] own;

    public NetworkEquations(List<EpochClocks> epochs, StationParameters[] parameters)
    {
        this.epochs = epochs;
        offsets = new int[parameters.Length + 1];
        own = Array.ConvertAll(parameters, station => new NormalMatrix(station.Count));
        var allPriors = new List<(int, int, double)>();
        for (int s = 0; s < parameters.Length; s++)
        {
            offsets[s + 1] = offsets[s] + parameters[s].Count;
            foreach (var (place, other, weight) in parameters[s].Priors())
            {
                own[s].Add(other < 0 ? [place] : [place, other], [1, -1], weight);
                allPriors.Add((offsets[s] + place, other < 0 ? -1 : offsets[s] + other, weight));
            }
        }

        priors = [.. allPriors];
        rows = [.. epochs.Select(epoch => Rows(epoch, parameters))];
    }

    /// <summary>Each station's unknowns.</summary>
    public double[][] Solve()
    {
        double[] unknowns = new double[offsets[^1]], residual = Gradient(null), direction = Precondition(residual);
        double gain = Dot(residual, direction);
        for (int iteration = 0; iteration < MostIterations && gain > Tolerance * own.Length; iteration++)
        {
            double[] product = Gradient(direction);
            double length = gain / Dot(direction, product);
            for (int i = 0; i < unknowns.Length; i++)
                (unknowns[i], residual[i]) = (unknowns[i] + (length * direction[i]), residual[i] - (length * product[i]));
            double[] preconditioned = Precondition(residual);
            double nextGain = Dot(residual, preconditioned);
            for (int i = 0; i < unknowns.Length; i++)
                direction[i] = preconditioned[i] + (nextGain / gain * direction[i]);
            gain = nextGain;
        }

        return [.. own.Select((_, s) => unknowns[offsets[s]..offsets[s + 1]])];
    }

    private static double Dot(double[] a, double[] b) =>
        MathNet.Numerics.Providers.LinearAlgebra.ManagedLinearAlgebraProvider.Instance.DotProduct(a, b);

    /// <summary>An epoch's rows in the whole network's numbering. On the way they enter their stations' own equations.</summary>
    private (int[], double[]) Rows(EpochClocks epoch, StationParameters[] parameters)
    {
        var (places, values) = (new int[epoch.Links.Length * Width], new double[epoch.Links.Length * Width]);
        foreach (var group in epoch.Links.Index().GroupBy(entry => entry.Item.Station))
        {
            var sums = new Dictionary<int, double>();
            foreach (var (index, link) in group)
            {
                Span<int> at = places.AsSpan(index * Width, Width);
                Span<double> partials = values.AsSpan(index * Width, Width);
                parameters[group.Key].Row(link, at, partials);
                own[group.Key].Add(at, partials, epoch.Weights[index]);
                for (int i = 0; i < Width; i++)
                {
                    sums[at[i]] = sums.GetValueOrDefault(at[i]) + (epoch.Weights[index] * partials[i]);
                    at[i] += offsets[group.Key];
                }
            }

            // The receiver's clock is eliminated here too.
            own[group.Key].Add([.. sums.Keys], [.. sums.Values], -1 / group.Sum(entry => epoch.Weights[entry.Index]));
        }

        return (places, values);
    }

    /// <summary>The normal matrix times some unknowns, or for null the right-hand side.</summary>
    private double[] Gradient(double[]? unknowns)
    {
        double[] result = new double[offsets[^1]];
        for (int e = 0; e < epochs.Count; e++)
        {
            var (epoch, (places, values)) = (epochs[e], rows[e]);
            double[] effectsM = unknowns is null
                ? Array.ConvertAll(epoch.Links, link => link.PrefitM)
                : new double[epoch.Links.Length];
            for (int i = 0; i < places.Length && unknowns is not null; i++)
                effectsM[i / Width] += values[i] * unknowns[places[i]];
            epoch.Remove(effectsM);
            for (int i = 0; i < places.Length; i++)
                result[places[i]] += values[i] * epoch.Weights[i / Width] * effectsM[i / Width];
        }

        foreach (var (place, other, weight) in unknowns is null ? [] : priors)
        {
            double pull = weight * (unknowns![place] - (other < 0 ? 0 : unknowns[other]));
            result[place] += pull;
            if (other >= 0)
                result[other] -= pull;
        }

        return result;
    }

    private double[] Precondition(double[] residual) =>
        [.. own.SelectMany((normals, s) => normals.Solve(residual[offsets[s]..offsets[s + 1]]))];
}
