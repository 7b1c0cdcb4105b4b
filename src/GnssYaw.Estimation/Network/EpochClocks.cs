namespace GnssYaw.Estimation;

/// <summary>
/// The receiver and satellite clocks of one epoch, as a least-squares problem of their own. Receivers are eliminated first,
/// which leaves a system of at most 32 satellites however many stations there are.
/// </summary>
internal sealed class EpochClocks
{
    /// <summary>The weight of a clock of which only the rough size is known: 30 m.</summary>
    public const double FreeWeight = 1e-3;

    private readonly int[] satelliteOf;
    private readonly List<(int Start, int End, double Weight)> stations = [];
    private readonly double[] satelliteWeights;
    private readonly NormalMatrix normals;

    /// <summary>Sets up the problem.</summary>
    /// <param name="links">In order of station.</param>
    /// <param name="weights">Of the links; above zero.</param>
    /// <param name="priorWeight">By PRN, the weight that holds a satellite's clock to its published value.</param>
    public EpochClocks(Link[] links, double[] weights, Func<int, double> priorWeight)
    {
        (Links, Weights) = (links, weights);
        List<int> prns = [.. links.Select(link => link.Prn).Distinct()];
        satelliteOf = Array.ConvertAll(links, link => prns.IndexOf(link.Prn));
        satelliteWeights = [.. prns.Select(priorWeight)];
        normals = new(prns.Count);
        for (int start = 0, end; start < links.Length; start = end)
        {
            double weight = 0;
            for (end = start; end < links.Length && links[end].Station == links[start].Station; end++)
            {
                weight += weights[end];
                satelliteWeights[satelliteOf[end]] += weights[end];
            }

            stations.Add((start, end, weight));
            normals.Add(satelliteOf.AsSpan(start..end), weights.AsSpan(start..end), -1 / weight);
        }

        for (int i = 0; i < prns.Count; i++)
            normals[i, i] += satelliteWeights[i];
    }

    public Link[] Links { get; }

    public double[] Weights { get; }

    /// <summary>
    /// Takes the best-fitting clocks off a value for each link, and optionally tells the receivers' by station.
    /// </summary>
    public void Remove(Span<double> valuesM, Span<double> receiversM = default)
    {
        double[] satellitesM = new double[normals.Size];
        foreach (var (start, end, weight) in stations)
        {
            double meanM = Mean(valuesM, start, end, weight);
            for (int i = start; i < end; i++)
                satellitesM[satelliteOf[i]] += Weights[i] * (valuesM[i] - meanM);
        }

        normals.Solve(satellitesM);
        foreach (var (start, end, weight) in stations)
        {
            for (int i = start; i < end; i++)
                valuesM[i] -= satellitesM[satelliteOf[i]];
            double receiverM = Mean(valuesM, start, end, weight);
            for (int i = start; i < end; i++)
                valuesM[i] -= receiverM;
            if (!receiversM.IsEmpty)
                receiversM[Links[start].Station] = receiverM;
        }
    }

    /// <summary>For each link, about what share of its noise's variance the clocks leave in its residual.</summary>
    public double[] Redundancies()
    {
        double[] shares = new double[Links.Length];
        foreach (var (start, end, weight) in stations)
        {
            for (int i = start; i < end; i++)
                shares[i] = (1 - (Weights[i] / weight)) * (1 - (Weights[i] / satelliteWeights[satelliteOf[i]]));
        }

        return shares;
    }

    private double Mean(ReadOnlySpan<double> valuesM, int start, int end, double weight)
    {
        double sumM = 0;
        for (int i = start; i < end; i++)
            sumM += Weights[i] * valuesM[i];
        return sumM / weight;
    }
}
