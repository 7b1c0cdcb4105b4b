namespace GnssYaw.Estimation;

/// <summary>A link that takes part in an epoch's clocks.</summary>
/// <param name="Station">Its station's place in the network.</param>
/// <param name="Index">Its place among that station's links.</param>
/// <param name="Clock">Its satellite's place among the epoch's clocks.</param>
/// <param name="Weight">Above zero.</param>
internal readonly record struct Tie(int Station, int Index, int Clock, double Weight);

/// <summary>
/// The receiver and satellite clocks of one epoch, as a least-squares problem of their own. Receivers are eliminated first,
/// which leaves a system of the satellites alone, however many stations there are.
/// </summary>
internal sealed class EpochClocks
{
    /// <summary>The weight of a clock of which only the rough size is known: 30 m.</summary>
    public const double FreeWeight = 1e-3;

    private const double PublishedClockM2 = 0.015 * 0.015;

    [ThreadStatic]
    private static List<Tie>? gathered;

    private readonly List<Station> stations;
    private readonly List<(int Start, int End, double Weight)> receivers = [];
    private readonly List<double> satelliteWeights = [];
    private readonly NormalMatrix normals;
    private readonly double[] satellitesM;

    /// <summary>Sets up the problem.</summary>
    /// <param name="stations">The network.</param>
    /// <param name="sky">The satellites.</param>
    /// <param name="epoch">Which epoch.</param>
    /// <param name="interpolates">Whether published clocks also hold between their own epochs, more loosely.</param>
    /// <param name="leastTrust">Above zero, it lets rejected links in again.</param>
    public EpochClocks(List<Station> stations, SkyTable sky, int epoch, bool interpolates, float leastTrust = 0)
    {
        this.stations = stations;
        Ties = Gather(sky, epoch, interpolates, leastTrust);
        (normals, satellitesM) = (new(satelliteWeights.Count), new double[satelliteWeights.Count]);
        foreach (var (start, end, weight) in receivers)
        {
            for (int i = start; i < end; i++)
            {
                var tie = Ties[i];
                satelliteWeights[tie.Clock] += tie.Weight;
                double share = tie.Weight / weight;
                foreach (var other in Ties.AsSpan(start..(i + 1)))
                    normals[other.Clock, tie.Clock] -= share * other.Weight;
            }
        }

        for (int i = 0; i < normals.Size; i++)
            normals[i, i] += satelliteWeights[i];
    }

    /// <summary>In order of station.</summary>
    public Tie[] Ties { get; }

    public ref Link LinkOf(Tie tie) => ref stations[tie.Station].Links[tie.Index];

    /// <summary>Each link's residual less both clocks. The receivers' are optionally told, by station.</summary>
    public double[] ResidualsM(Span<double> receiversM = default)
    {
        double[] residualsM = new double[Ties.Length];
        for (int i = 0; i < Ties.Length; i++)
            residualsM[i] = LinkOf(Ties[i]).ResidualM;
        Remove(residualsM, receiversM);
        return residualsM;
    }

    /// <summary>Takes the best-fitting clocks off a value for each link.</summary>
    public void Remove(Span<double> valuesM, Span<double> receiversM = default)
    {
        var ties = Ties;
        Array.Clear(satellitesM);
        foreach (var (start, end, weight) in receivers)
        {
            double meanM = Mean(valuesM, start, end, weight);
            for (int i = start; i < end; i++)
                satellitesM[ties[i].Clock] += ties[i].Weight * (valuesM[i] - meanM);
        }

        normals.Solve(satellitesM);
        foreach (var (start, end, weight) in receivers)
        {
            for (int i = start; i < end; i++)
                valuesM[i] -= satellitesM[ties[i].Clock];
            double receiverM = Mean(valuesM, start, end, weight);
            for (int i = start; i < end; i++)
                valuesM[i] -= receiverM;
            if (!receiversM.IsEmpty)
                receiversM[ties[start].Station] = receiverM;
        }
    }

    /// <summary>For each link, about what share of its noise's variance the clocks leave in its residual.</summary>
    public double[] Redundancies()
    {
        double[] shares = new double[Ties.Length];
        foreach (var (start, end, weight) in receivers)
        {
            for (int i = start; i < end; i++)
                shares[i] = (1 - (Ties[i].Weight / weight)) * (1 - (Ties[i].Weight / satelliteWeights[Ties[i].Clock]));
        }

        return shares;
    }

    /// <summary>The weight that holds a satellite's clock to its published value.</summary>
    private static double PriorWeight(SatelliteTable table, int epoch, bool interpolates)
    {
        double interpolationM2 = table.Epochs[epoch].InterpolationM2;
        bool holds = !table.Turns && (interpolates || interpolationM2 == 0);
        return FreeWeight + (holds ? 1 / (PublishedClockM2 + interpolationM2) : 0);
    }

    private Tie[] Gather(SkyTable sky, int epoch, bool interpolates, float leastTrust)
    {
        const short NoTie = -1, NotYetSeen = -2;
        Span<short> clockOf = stackalloc short[SatelliteId.IndexCount];
        foreach (var table in sky.Satellites)
            clockOf[table.Id.Index] = table.TiesAt(epoch) ? NotYetSeen : NoTie;
        int lastTie = sky.Satellites.FindLast(table => table.IsTie)?.Id.Index ?? -1;
        var ties = gathered ??= [];
        ties.Clear();
        for (int s = 0; s < stations.Count; s++)
        {
            var (station, start, sum) = (stations[s], ties.Count, 0.0);
            foreach (int index in station.At(epoch))
            {
                ref readonly var link = ref station.Links[index];
                if (link.Satellite > lastTie)
                    break;
                float trust = Math.Max(link.Trust, leastTrust);
                if (clockOf[link.Satellite] == NoTie || trust == 0 || !station.Arcs[link.Arc].IsSolved)
                    continue;
                if (clockOf[link.Satellite] == NotYetSeen)
                {
                    clockOf[link.Satellite] = (short)satelliteWeights.Count;
                    satelliteWeights.Add(PriorWeight(sky[link.Satellite]!, epoch, interpolates));
                }

                ties.Add(new(s, index, clockOf[link.Satellite], trust / (link.Spread * station.SigmaM * station.SigmaM)));
                sum += ties[^1].Weight;
            }

            if (ties.Count > start)
                receivers.Add((start, ties.Count, sum));
        }

        return [.. ties];
    }

    private double Mean(ReadOnlySpan<double> valuesM, int start, int end, double weight)
    {
        double sumM = 0;
        for (int i = start; i < end; i++)
            sumM += Ties[i].Weight * valuesM[i];
        return sumM / weight;
    }
}
