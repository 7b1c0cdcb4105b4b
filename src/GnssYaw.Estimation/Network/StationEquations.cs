namespace GnssYaw.Estimation;

/// <summary>One station's rows of the network's equations, and its normal equations with the satellites' clocks held.</summary>
internal sealed class StationEquations
{
    private const int Width = StationParameters.RowLength;

    private readonly int[] slots, places;
    private readonly double[] partials, weights;
    private readonly (int Place, int Other, double Weight)[] priors;

    /// <summary>Sets up the rows.</summary>
    /// <param name="parameters">The station's unknowns.</param>
    /// <param name="ties">Its links in order of time, each with its slot among those of the whole network.</param>
    public StationEquations(StationParameters parameters, List<(int Slot, Tie Tie)> ties)
    {
        slots = [.. ties.Select(entry => entry.Slot)];
        weights = [.. ties.Select(entry => entry.Tie.Weight)];
        (places, partials) = (new int[ties.Count * Width], new double[ties.Count * Width]);
        (priors, Own) = ([.. parameters.Priors()], new(parameters.Values.Length));
        foreach (var (place, other, weight) in priors)
            Own.Add(other < 0 ? [place] : [place, other], [1, -1], weight);

        var links = parameters.Station.Links;
        for (int row = 0, first = 0; row < ties.Count; row++)
        {
            ref readonly var link = ref links[ties[row].Tie.Index];
            parameters.Row(link, places.AsSpan(row * Width, Width), partials.AsSpan(row * Width, Width));
            Own.Add(places.AsSpan(row * Width, Width), partials.AsSpan(row * Width, Width), weights[row]);
            if (row + 1 == ties.Count || links[ties[row + 1].Tie.Index].Epoch != link.Epoch)
            {
                EliminateReceiverClock(first, row + 1);
                first = row + 1;
            }
        }
    }

    public NormalMatrix Own { get; }

    /// <summary>Puts what some values of the unknowns do to each link into its slot.</summary>
    public void Spread(ReadOnlySpan<double> unknowns, Span<double> effectsM)
    {
        for (int row = 0; row < slots.Length; row++)
        {
            ReadOnlySpan<int> at = places.AsSpan(row * Width, Width);
            ReadOnlySpan<double> by = partials.AsSpan(row * Width, Width);
            double sumM = 0;
            for (int i = 0; i < Width; i++)
                sumM += by[i] * unknowns[at[i]];
            effectsM[slots[row]] = sumM;
        }
    }

    /// <summary>The weighted sum of the slots by each unknown's partials, plus the pull of the priors on some values.</summary>
    public void Collect(ReadOnlySpan<double> effectsM, ReadOnlySpan<double> unknowns, Span<double> sums)
    {
        sums.Clear();
        for (int row = 0; row < slots.Length; row++)
        {
            ReadOnlySpan<int> at = places.AsSpan(row * Width, Width);
            ReadOnlySpan<double> by = partials.AsSpan(row * Width, Width);
            double weighted = weights[row] * effectsM[slots[row]];
            for (int i = 0; i < Width; i++)
                sums[at[i]] += by[i] * weighted;
        }

        foreach (var (place, other, weight) in priors)
        {
            double pull = weight * (unknowns[place] - (other < 0 ? 0 : unknowns[other]));
            sums[place] += pull;
            if (other >= 0)
                sums[other] -= pull;
        }
    }

    private void EliminateReceiverClock(int firstRow, int endRow)
    {
        Span<int> touched = stackalloc int[(endRow - firstRow) * Width];
        Span<double> sums = stackalloc double[touched.Length];
        int count = 0;
        double weight = 0;
        for (int row = firstRow; row < endRow; row++)
        {
            weight += weights[row];
            for (int i = row * Width; i < (row + 1) * Width; i++)
            {
                int known = touched[..count].IndexOf(places[i]);
                if (known < 0)
                    touched[known = count++] = places[i];
                sums[known] += weights[row] * partials[i];
            }
        }

        Own.Add(touched[..count], sums[..count], -1 / weight);
    }
}
