namespace GnssYaw.Estimation;

/// <summary>Numbers one station's runs of unbroken phase. Slips too small for these tests are found later, in the residuals.</summary>
internal sealed class PhaseArcs
{
    private const double LongestGapS = 630;

    /// <summary>The geometry-free phase may miss its trend by this much, and by more over a longer step.</summary>
    private const double IonosphereM = 0.08, IonosphereMS = 0.0015;

    /// <summary>Code noise at low elevation reaches two or three wide-lane cycles.</summary>
    private const double WideLaneCycles = 5;

    private readonly Run?[] runs = new Run?[100];

    public int Count { get; private set; }

    /// <summary>The arc of the next observation in time.</summary>
    public int Of(in Observation seen)
    {
        var run = runs[seen.Prn];
        double stepS = seen.TagS - run?.LastS ?? 0, changeM = seen.GeometryFreeM - run?.GeometryFreeM ?? 0;
        if (run is null || seen.LostLock || stepS > LongestGapS ||
            Math.Min(Math.Abs(changeM), Math.Abs(changeM - (run.TrendMS * stepS))) > IonosphereM + (IonosphereMS * stepS) ||
            Math.Abs(seen.WideLaneCycles - run.MeanWideLaneCycles) > WideLaneCycles)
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
