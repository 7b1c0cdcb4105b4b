namespace GnssYaw;

/// <summary>The maximum yaw rate measured in one turn: a row of a yaw-rate file. An unknown number is NaN.</summary>
/// <param name="Svn">The spacecraft, such as G030.</param>
/// <param name="Start">
/// The turn's start. The row applies to the half revolution that holds its middle, and to every noon and midnight in it.
/// </param>
/// <param name="End">The turn's end.</param>
/// <param name="MaxRateDegS">The rate; NaN for a law that has none.</param>
/// <param name="SigmaDegS">One sigma of the rate. If it is unknown, 10% of the rate is used.</param>
public sealed record YawRate(string Svn, Epoch Start, Epoch End, double MaxRateDegS, double SigmaDegS)
{
    internal const double DecisiveSigmas = 3;

    /// <summary>The PRN at the time, for the reader's convenience.</summary>
    public SatelliteId? Satellite { get; init; }

    /// <summary>Noon or midnight.</summary>
    public TurnKind Kind { get; init; }

    /// <summary>The beta angle at noon or midnight.</summary>
    public double BetaDeg { get; init; } = double.NaN;

    /// <summary>The direction taken after the shadow. It counts as measured unless the row is ambiguous.</summary>
    public Recovery Recovery { get; init; }

    /// <summary>How much worse the best fit with the other recovery is, in sigmas.</summary>
    public double RecoverySigmas { get; init; } = double.NaN;

    /// <summary>The choice that the satellite made where its law leaves one.</summary>
    public TurnWay Way { get; init; }

    /// <summary>
    /// How much worse the best fit with the other way is, in sigmas. From three on, the way counts as measured; if this is
    /// unknown, it does unless the row is ambiguous.
    /// </summary>
    public double WaySigmas { get; init; } = double.NaN;

    /// <summary>The name of the law that the rate was fitted with, such as catch-up; empty if it is unknown.</summary>
    public string Law { get; init; } = "";

    /// <summary>How much worse nominal yaw fits than this turn, in sigmas; negative if it fits better.</summary>
    public double NominalSigmas { get; init; } = double.NaN;

    /// <summary>How many stations saw the turn.</summary>
    public int Stations { get; init; }

    /// <summary>Chi-square per degree of freedom with this rate.</summary>
    public double Misfit { get; init; } = double.NaN;

    /// <summary>The same with nominal yaw.</summary>
    public double MisfitNominal { get; init; } = double.NaN;

    /// <summary>Weak and unpredictable rows are never used as measurements.</summary>
    public Quality Quality { get; init; }

    internal bool IsUsable => (Quality & (Quality.Weak | Quality.Unpredictable)) == 0;

    internal bool IsMeasurement => IsUsable && !double.IsNaN(MaxRateDegS);

    internal bool WayIsMeasured =>
        Way != TurnWay.None && (double.IsNaN(WaySigmas) ? !Quality.HasFlag(Quality.Ambiguous) : WaySigmas >= DecisiveSigmas);

    internal double MiddleS => (Start.GpsSeconds + End.GpsSeconds) / 2;

    internal double UsableSigmaDegS => double.IsNaN(SigmaDegS) ? ErrorBudget.CatalogRateShare * MaxRateDegS : SigmaDegS;
}
