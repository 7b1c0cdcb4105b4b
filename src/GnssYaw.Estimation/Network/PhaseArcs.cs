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

    private readonly Run?[] runs = new Run?[100];

    public int Count { get; private set; }

    /// <summary>The arc of the next observation in time.</summary>
    public int Of(in Observation seen)
    {
        var run = runs[seen.Prn];
        double stepS = seen.TagS - run?.LastS ?? 0, changeM = seen.GeometryFreeM - run?.GeometryFreeM ?? 0;
        bool isSuspect = seen.LostLock || stepS > 1.5 * samplingS;
        if (run is null || stepS > Math.Max(LongestGapS, 1.5 * samplingS) ||
            Math.Abs(changeM - (run.TrendMS * stepS)) > (isSuspect ? SuspectM : IonosphereM + (IonosphereMS * stepS)) ||
            Math.Abs(seen.WideLaneCycles - run.MeanWideLaneCycles) > (isSuspect ? SuspectWideLaneCycles : WideLaneCycles))
        {
            runs[seen.Prn] = run = new() { Arc = Count++ };
        }
        else
        {
            run.TrendMS = changeM / stepS;
        }

        (run.LastS, run.GeometryFreeM) = (seen.TagS, seen.GeometryFreeM);
        run.MeanWideLaneCycles += (seen.WideLaneCycles - run.MeanWideLaneCycles) / ++run.Length;
        return run.Arc;
    }

    private sealed class Run
    {
        public int Arc { get; init; }

        public int Length { get; set; }

        public double LastS { get; set; }

        public double GeometryFreeM { get; set; }

        public double TrendMS { get; set; }

        public double MeanWideLaneCycles { get; set; }
    }
}
