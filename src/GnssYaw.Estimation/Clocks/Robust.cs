using System.Runtime.InteropServices;

namespace GnssYaw.Estimation;

/// <summary>Statistics that outliers do not move.</summary>
internal static class Robust
{
    /// <summary>The standard deviation of normal values over their median size.</summary>
    public const double SigmaPerMedian = 1.4826;

    /// <summary>Reorders the values. NaN if there are none.</summary>
    public static double Median(Span<double> values)
    {
        if (values.IsEmpty)
            return double.NaN;
        int middle = values.Length / 2;
        Ranks.Select(values, middle);
        double below = values[(values.Length - 1) / 2];
        for (int i = 0; i < middle && values.Length % 2 == 0; i++)
            below = values[i] > below ? values[i] : below;
        return (below + values[middle]) / 2;
    }

    public static double Median(List<double> values) => Median(CollectionsMarshal.AsSpan(values));
}
