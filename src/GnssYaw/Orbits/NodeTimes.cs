using System.Runtime.CompilerServices;

namespace GnssYaw;

/// <summary>The epochs of a table and the Lagrange weights on them. Satellites with the same epochs share one.</summary>
internal sealed class NodeTimes
{
    public const int FewestNodes = 8;
    public const int MostNodes = 10;

    private readonly double[] timesS;
    private readonly double perMeanStep;

    /// <summary>The denominators of an evenly spaced table, the same in every window; null for any other table.</summary>
    private readonly double[]? evenScales;

    public NodeTimes(double[] timesS)
    {
        this.timesS = timesS;
        WindowSize = Math.Min(MostNodes, timesS.Length);
        perMeanStep = (timesS.Length - 1) / (timesS[^1] - timesS[0]);
        bool even = true;
        for (int i = 2; i < timesS.Length && even; i++)
            even = timesS[i] - timesS[i - 1] == timesS[1] - timesS[0];
        if (even)
            Scales(timesS.AsSpan(0, WindowSize), evenScales = new double[WindowSize]);
    }

    public int WindowSize { get; }

    public ReadOnlySpan<double> TimesS => timesS;

    /// <summary>Fills the weights of value and slope, and returns the first node that they apply to.</summary>
    public int Weights(double timeS, Span<double> values, Span<double> slopes)
    {
        int first = Math.Clamp(IntervalOf(timeS) - (WindowSize / 2) + 1, 0, timesS.Length - WindowSize);
        var nodes = timesS.AsSpan(first, WindowSize);
        values = values[..nodes.Length];
        slopes = slopes[..nodes.Length];
        if (evenScales is null)
            Scales(nodes, values);
        ReadOnlySpan<double> scales = evenScales is null ? values : evenScales.AsSpan(0, nodes.Length);

        // Products of (t - node) from the left and then from the right, each with its derivative: no division.
        double product = 1, slope = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            double scale = scales[i], distance = timeS - nodes[i];
            values[i] = product * scale;
            slopes[i] = slope * scale;
            slope = (slope * distance) + product;
            product *= distance;
        }

        (product, slope) = (1, 0);
        for (int i = nodes.Length - 1; i >= 0; i--)
        {
            double distance = timeS - nodes[i];
            slopes[i] = (slopes[i] * product) + (values[i] * slope);
            values[i] *= product;
            slope = (slope * distance) + product;
            product *= distance;
        }

        return first;
    }

    private static void Scales(ReadOnlySpan<double> nodes, Span<double> scales)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            double product = 1;
            for (int j = 0; j < nodes.Length; j++)
                product *= j == i ? 1 : nodes[i] - nodes[j];
            scales[i] = 1 / product;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IntervalOf(double timeS)
    {
        int guess = (int)((timeS - timesS[0]) * perMeanStep);
        if ((uint)guess < (uint)(timesS.Length - 1) && timesS[guess] <= timeS && timeS < timesS[guess + 1])
            return guess;
        int found = Array.BinarySearch(timesS, timeS);
        return found >= 0 ? found : ~found - 1;
    }
}

/// <summary>Room on the stack for the weights of one window.</summary>
[InlineArray(NodeTimes.MostNodes)]
internal struct WeightBuffer
{
    private double first;
}
