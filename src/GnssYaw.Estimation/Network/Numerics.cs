using System.Runtime.InteropServices;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace GnssYaw.Estimation;

/// <summary>A symmetric positive-definite system, filled in and then solved by Cholesky's method.</summary>
internal sealed class NormalMatrix(int size)
{
    private readonly double[] cells = new double[size * size];
    private bool factored;

    public int Size => size;

    public ref double this[int row, int column] => ref cells[(column * size) + row];

    /// <summary>Adds weight times the outer product of a sparse row with itself.</summary>
    public void Add(ReadOnlySpan<int> places, ReadOnlySpan<double> values, double weight)
    {
        for (int i = 0; i < places.Length; i++)
        {
            for (int j = 0; j < places.Length; j++)
                this[places[j], places[i]] += weight * values[i] * values[j];
        }
    }

    /// <summary>Replaces a right-hand side by its solution.</summary>
    public double[] Solve(double[] right)
    {
        if (size == 0)
            return right;
        if (!factored)
            ManagedLinearAlgebraProvider.Instance.CholeskyFactor(cells, size);
        factored = true;
        ManagedLinearAlgebraProvider.Instance.CholeskySolveFactored(cells, size, right, 1);
        return right;
    }
}

/// <summary>Statistics that outliers do not move.</summary>
internal static class Robust
{
    /// <summary>The standard deviation of normal values over their median size.</summary>
    public const double SigmaPerMedian = 1.4826;

    /// <summary>Reorders the values. NaN if there are none.</summary>
    public static double Median(Span<double> values)
    {
        values.Sort();
        return values.IsEmpty ? double.NaN : (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2;
    }

    public static double Median(List<double> values) => Median(CollectionsMarshal.AsSpan(values));
}
