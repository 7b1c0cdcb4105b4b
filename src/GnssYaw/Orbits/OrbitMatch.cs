namespace GnssYaw;

/// <summary>Whether two states, some seconds apart, can be those of one spacecraft.</summary>
internal static class OrbitMatch
{
    /// <summary>Some times what two-body motion misses of a quiet orbit.</summary>
    private static readonly Tolerance Quiet = new(20_000, 1.5);

    /// <summary>A burn of 10 m/s along the track, or a geostationary satellite's 100 m/s across it.</summary>
    private static readonly Tolerance Manoeuvre = new(100_000, 30), GeosynchronousManoeuvre = new(1_500_000, 30);

    /// <summary>How much the states differ, as a share of what a quiet orbit allows.</summary>
    public static double QuietShare(in OrbitState from, in OrbitState to, double seconds) => Quiet.Used(from, to, seconds);

    public static bool IsSame(in OrbitState from, in OrbitState to, double seconds) => QuietShare(from, to, seconds) < 1;

    public static bool AllowsBurn(in OrbitState from, in OrbitState to, double seconds) =>
        (from.PositionM.Length > 35e6 ? GeosynchronousManoeuvre : Manoeuvre).Used(from, to, seconds) < 1;

    /// <summary>How far two states of one orbit may differ, at once and for each second between them.</summary>
    private readonly record struct Tolerance(double AtOnceM, double GrowthMS)
    {
        /// <summary>The planes turn by up to 0.05 degrees a day, which moves a satellite by 0.3 m a second.</summary>
        private const double PlaneGrowthMS = 0.6;

        /// <summary>The share of the tolerance that the states use. The planes count too, since two of them cross.</summary>
        public double Used(in OrbitState from, in OrbitState to, double seconds)
        {
            var carried = TwoBody.Advance(from, seconds);
            double distanceM = (carried.PositionM - to.PositionM).Length;
            double tiltM = (carried.Frame().Normal - to.Frame().Normal).Length * to.PositionM.Length;
            double apartS = Math.Abs(seconds);
            return Math.Max(distanceM / (AtOnceM + (GrowthMS * apartS)), tiltM / (AtOnceM + (PlaneGrowthMS * apartS)));
        }
    }
}
