using MathNet.Numerics;

namespace GnssYaw.Estimation;

/// <summary>What one profile, or several with the same attitude, would leave in a clock.</summary>
/// <param name="Profiles">The profiles, in their own order.</param>
/// <param name="ValuesM">At the clock's epochs.</param>
internal sealed record ProfileCurve(List<ModelProfile> Profiles, double[] ValuesM);

/// <summary>A clock through one turn, with what each profile would leave in it, made ready for a picture.</summary>
/// <param name="Turn">The turn, with the advice on it if the maker steered toward the Sun.</param>
/// <param name="TimesS">The clock's epochs, through the turn and a while on either side.</param>
/// <param name="ClockM">The clock less the maker's reference and a straight line.</param>
/// <param name="Curves">Each on the level that fits the clock best.</param>
/// <param name="NoiseM">The clock's wander in five minutes.</param>
internal sealed record TurnClock(AuditedTurn Turn, double[] TimesS, double[] ClockM, List<ProfileCurve> Curves, double NoiseM)
{
    private const double ShownMarginS = 1800;

    /// <summary>About a degree of yaw.</summary>
    private const double SameCurveM = 0.0003;

    /// <summary>Whether this is the clock of an event, which may be longer than the part in which the yaw moves.</summary>
    public bool IsOf(YawEvent found)
    {
        double middleS = (Turn.Start.GpsSeconds + Turn.End.GpsSeconds) / 2;
        return found.Satellite == Turn.Satellite && found.Kind == Turn.Kind && found.StartS <= middleS && middleS <= found.EndS;
    }

    public static TurnClock Of(TurnWindow window)
    {
        var turn = window.Turn;
        var finding = turn.IsUpsetByShadow ? UpsetShadow.Advise(window) : new StepSearch(window).AdviseIfSteered();
        int first = Math.Min(window.FirstOfTurn, Array.FindIndex(window.TimesS, timeS => timeS >= turn.StartS - ShownMarginS));
        int last = Math.Max(window.LastOfTurn, Array.FindLastIndex(window.TimesS, timeS => timeS <= turn.EndS + ShownMarginS));
        var shown = first..(last + 1);

        // The line is the one that the likeliest profile leaves, so that the clock and that curve can be compared by eye.
        var fits = TurnFits.Of(window);
        var likeliest = fits.Where(fit => fit.Candidate != Candidates.OrbitNormal).MinBy(fit => fit.Cost(1)) ?? fits[0];
        double[] timesS = window.TimesS[shown], sinceS = Array.ConvertAll(timesS, timeS => timeS - timesS[0]);
        var (levelM, driftMS) = Fit.Line(sinceS, Series.Difference(window.ClockM, likeliest.SignalM)[shown]);

        // A line through a step would hide half of it. The window's own drift, a median, does not.
        if (finding.Advice == TurnAdvice.Drop)
            (levelM, driftMS) = (window.ClockM[window.FirstOfTurn], 0);
        double[] clockM = Series.Difference(window.ClockM[shown], Array.ConvertAll(sinceS, spanS => levelM + (driftMS * spanS)));

        var curves = new List<ProfileCurve>();
        foreach (var fit in fits)
        {
            double shiftM = Series.Difference(clockM, fit.SignalM[shown]).Average();
            double[] valuesM = Array.ConvertAll(fit.SignalM[shown], valueM => valueM + shiftM);
            if (curves.Find(curve => Series.Difference(curve.ValuesM, valuesM).Max(Math.Abs) < SameCurveM) is { } same)
                same.Profiles.Add((ModelProfile)fit.Candidate);
            else
                curves.Add(new([(ModelProfile)fit.Candidate], valuesM));
        }

        return new(finding.Onto(turn.ToRow()), timesS, clockM, curves, window.Wander.NoiseM);
    }
}
