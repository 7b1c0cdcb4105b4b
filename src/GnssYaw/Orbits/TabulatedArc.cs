using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GnssYaw;

/// <summary>An arc through Earth-fixed positions, by Lagrange interpolation on the ten nearest.</summary>
internal sealed class TabulatedArc(SatelliteId satellite, NodeTimes times, Vector3D[] positionsM)
    : OrbitArc(satellite, times.TimesS[0], times.TimesS[^1])
{
    public NodeTimes Times => times;

    /// <summary>Whether both ends can be carried on by two-body motion.</summary>
    public bool IsNavigationOrbit => TwoBody.IsNavigationOrbit(Inside(StartS)) && TwoBody.IsNavigationOrbit(Inside(EndS));

    /// <summary>The weighted sum of the positions from a node on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Combine(int firstNode, ReadOnlySpan<double> weights)
    {
        var window = positionsM.AsSpan(firstNode, weights.Length);
        var (xy, z) = (Vector128<double>.Zero, 0.0);
        for (int i = 0; i < window.Length; i++)
        {
            xy += Vector128.Create(MemoryMarshal.Cast<Vector3D, double>(window.Slice(i, 1))) * weights[i];
            z += window[i].Z * weights[i];
        }

        return new(xy[0], xy[1], z);
    }

    /// <summary>Position and velocity from the weights of <see cref="NodeTimes.Weights"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OrbitState Combine(int firstNode, in WeightBuffer values, in WeightBuffer slopes)
    {
        var window = positionsM.AsSpan(firstNode, times.WindowSize);
        var (xy, xyRate, zAndRate) = (Vector128<double>.Zero, Vector128<double>.Zero, Vector128<double>.Zero);
        for (int i = 0; i < window.Length; i++)
        {
            var node = Vector128.Create(MemoryMarshal.Cast<Vector3D, double>(window.Slice(i, 1)));
            xy += node * values[i];
            xyRate += node * slopes[i];
            zAndRate += Vector128.Create(values[i], slopes[i]) * window[i].Z;
        }

        return OrbitState.FromEarthFixed(new(xy[0], xy[1], zAndRate[0]), new(xyRate[0], xyRate[1], zAndRate[1]));
    }

    private protected override OrbitState Inside(double timeS)
    {
        WeightBuffer values = default, slopes = default;
        return Combine(times.Weights(timeS, values, slopes), values, slopes);
    }
}
