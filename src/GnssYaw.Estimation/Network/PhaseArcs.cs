namespace GnssYaw.Estimation;

/// <summary>
/// Numbers one station's runs of unbroken phase. Slips too small for these tests are found later, in the residuals.
/// Receivers flag far more slips than they have, often every hour, so a flag only makes the test stricter.
/// </summary>
/// <param name="samplingS">The station's usual step.</param>
internal sealed class PhaseArcs(double samplingS)
{
    private const double LongestGapS = 120;

    /// <summary>The geometry-free phase may miss its trend by this much, and by more over a longer step.</summary>
    private const double IonosphereM = 0.08, IonosphereMS = 0.0015;

    /// <summary>After a flag or a gap. The smallest slip, one cycle on both carriers, moves it by 5.4 cm.</summary>
    private const double SuspectM = 0.025;

    /// <summary>Code noise at low elevation reaches several wide-lane cycles.</summary>
    private const double WideLaneCycles = 8, SuspectWideLaneCycles = 3;

    private readonly Run[] runs = new Run[SatelliteId.IndexCount];

    public List<PhaseArc> All { get; } = [];

    /// <summary>The arc of the next observation in time.</summary>
    public int Of(in Observation seen, double tagS, Wavelengths waves)
    {
        ref var run = ref runs[seen.Satellite];
        double geometryFreeM = waves.GeometryFreeM(seen), wideLaneCycles = waves.WideLaneCycles(seen);
        double stepS = tagS - run.LastS, changeM = geometryFreeM - run.GeometryFreeM;
        bool isSuspect = seen.LostLock || stepS > 1.5 * samplingS;
        double wideLaneLimitCycles = isSuspect ? SuspectWideLaneCycles : WideLaneCycles;
        bool continues =
            run.Length > 0
            && run.Pair == seen.Pair
            && stepS <= Math.Max(LongestGapS, 1.5 * samplingS)
            && Math.Abs(changeM - (run.TrendMS * stepS)) <= (isSuspect ? SuspectM : IonosphereM + (IonosphereMS * stepS))
            && (double.IsNaN(wideLaneCycles) || Math.Abs(wideLaneCycles - run.MeanWideLaneCycles) <= wideLaneLimitCycles);
        if (continues)
        {
            run.TrendMS = changeM / stepS;
        }
        else
        {
            run = new() { Arc = All.Count, Pair = seen.Pair };
            All.Add(new(seen.Pair, waves.NarrowLaneM));
        }

        (run.LastS, run.GeometryFreeM) = (tagS, geometryFreeM);
        run.MeanWideLaneCycles += (wideLaneCycles - run.MeanWideLaneCycles) / ++run.Length;
        return run.Arc;
    }

    private struct Run
    {
        public int Arc, Pair, Length;
        public double LastS, GeometryFreeM, TrendMS, MeanWideLaneCycles;
    }
}
