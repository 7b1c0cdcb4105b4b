using System.Numerics;
using System.Runtime.InteropServices;

namespace GnssYaw.Estimation;

/// <summary>
/// A symmetric positive-definite system, filled in and then solved by Cholesky's method. A day has some ten thousand small
/// ones, on which Math.NET's managed routine took a sixth of the whole run.
/// </summary>
internal sealed class NormalMatrix(int size)
{
    /// <summary>The lower triangle, row by row. The first solution replaces it by its factor.</summary>
    private readonly double[] cells = new double[StartOf(size)];
    private bool factored;

    public int Size => size;

    /// <summary>A cell, which is also its mirror image.</summary>
    public ref double this[int row, int column] => ref cells[StartOf(Math.Max(row, column)) + Math.Min(row, column)];

    /// <summary>Adds weight times the outer product of a sparse row with itself. No place may be there twice.</summary>
    public void Add(ReadOnlySpan<int> places, ReadOnlySpan<double> values, double weight)
    {
        for (int i = 0; i < places.Length; i++)
        {
            double weighted = weight * values[i];
            for (int j = 0; j <= i; j++)
                this[places[i], places[j]] += weighted * values[j];
        }
    }

    /// <summary>Replaces a right-hand side by its solution.</summary>
    public double[] Solve(double[] right)
    {
        if (!factored)
            Factor();
        SubstituteForward(right);
        for (int row = size - 1; row >= 0; row--)
        {
            var factors = Row(row);
            double solved = right[row] /= factors[row];
            for (int column = 0; column < row; column++)
                right[column] -= factors[column] * solved;
        }

        return right;
    }

    private static int StartOf(int row) => (int)((long)row * (row + 1) / 2);

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var wideA = MemoryMarshal.Cast<double, Vector<double>>(a);
        var wideB = MemoryMarshal.Cast<double, Vector<double>>(b);
        var sums = Vector<double>.Zero;
        for (int i = 0; i < wideA.Length; i++)
            sums += wideA[i] * wideB[i];
        double sum = Vector.Sum(sums);
        for (int i = wideA.Length * Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private Span<double> Row(int row) => cells.AsSpan(StartOf(row), row + 1);

    private void SubstituteForward(Span<double> values)
    {
        for (int row = 0; row < values.Length; row++)
        {
            var factors = Row(row);
            values[row] = (values[row] - Dot(factors[..row], values[..row])) / factors[row];
        }
    }

    private void Factor()
    {
        // Rounding may take a pivot of a barely determined unknown below zero.
        const double LeastShare = 1e-14;
        for (int row = 0; row < size; row++)
        {
            var own = Row(row);
            SubstituteForward(own[..row]);
            own[row] = Math.Sqrt(Math.Max(own[row] - Dot(own[..row], own[..row]), LeastShare * own[row]));
        }

        factored = true;
    }
}
