namespace GnssYaw.Estimation;

/// <summary>
/// A station's unknowns: its position, a pattern by elevation for what the antenna model misses, an hourly wet delay,
/// gradients every six hours, and a bias for each arc.
/// </summary>
internal sealed class StationParameters
{
    /// <summary>How many unknowns one link touches.</summary>
    public const int RowLength = 12;

    private const int EpochsPerWet = 120, EpochsPerGradient = 720, FirstPattern = 3, DegPerPattern = 10;
    private const double PatternSigmaM = 0.01;
    private const double PositionSigmaM = 30,
        BiasSigmaM = 30,
        WetSigmaM = 0.5,
        WetStepM = 0.015,
        GradientSigmaM = 0.002,
        GradientStepM = 0.001;

    private readonly int firstWet = FirstPattern + 11, firstNorth, firstEast, firstBias;
    private readonly int[] placeOfArc;

    /// <summary>Gives a bias to each of some arcs.</summary>
    public StationParameters(int epochs, int arcCount, IEnumerable<int> solvedArcs)
    {
        firstNorth = firstWet + (epochs / EpochsPerWet) + 2;
        firstEast = firstNorth + (epochs / EpochsPerGradient) + 2;
        Count = firstBias = firstEast + (firstEast - firstNorth);
        placeOfArc = new int[arcCount];
        foreach (int arc in solvedArcs)
            placeOfArc[arc] = Count++;
    }

    public int Count { get; }

    public bool Solves(int arc) => placeOfArc[arc] > 0;

    /// <summary>The partials of a link. An arc without a bias gets a zero for it.</summary>
    public void Row(Link link, Span<int> places, Span<double> values)
    {
        var (wet, wetRest) = Math.DivRem(link.Epoch, EpochsPerWet);
        var (gradient, gradientRest) = Math.DivRem(link.Epoch, EpochsPerGradient);
        double w = wetRest / (double)EpochsPerWet, g = gradientRest / (double)EpochsPerGradient;
        int pattern = (int)(link.ElevationDeg / DegPerPattern);
        double p = (link.ElevationDeg / DegPerPattern) - pattern;
        ReadOnlySpan<int> at =
        [
            0,
            1,
            2,
            FirstPattern + pattern,
            FirstPattern + pattern + 1,
            firstWet + wet,
            firstWet + wet + 1,
            firstNorth + gradient,
            firstNorth + gradient + 1,
            firstEast + gradient,
            firstEast + gradient + 1,
            placeOfArc[link.Arc],
        ];
        ReadOnlySpan<double> partials =
        [
            -link.Toward.X,
            -link.Toward.Y,
            -link.Toward.Z,
            1 - p,
            p,
            link.WetMapping * (1 - w),
            link.WetMapping * w,
            link.NorthMapping * (1 - g),
            link.NorthMapping * g,
            link.EastMapping * (1 - g),
            link.EastMapping * g,
            Solves(link.Arc) ? 1 : 0,
        ];
        at.CopyTo(places);
        partials.CopyTo(values);
    }

    public double EffectM(Link link, ReadOnlySpan<double> unknowns)
    {
        Span<int> places = stackalloc int[RowLength];
        Span<double> values = stackalloc double[RowLength];
        Row(link, places, values);
        double sumM = 0;
        for (int i = 0; i < RowLength; i++)
            sumM += values[i] * unknowns[places[i]];
        return sumM;
    }

    /// <summary>What is known beforehand: each unknown's rough size, and how fast the troposphere changes.</summary>
    public IEnumerable<(int Place, int Other, double Weight)> Priors()
    {
        for (int place = 0; place < Count; place++)
        {
            var (sizeM, stepM) =
                place < FirstPattern ? (PositionSigmaM, 0)
                : place < firstWet ? (PatternSigmaM, 0)
                : place < firstNorth ? (WetSigmaM, WetStepM)
                : place < firstBias ? (GradientSigmaM, GradientStepM)
                : (BiasSigmaM, 0);
            yield return (place, -1, 1 / (sizeM * sizeM));
            if (stepM > 0 && place != firstWet && place != firstNorth && place != firstEast)
                yield return (place, place - 1, 1 / (stepM * stepM));
        }
    }
}
