namespace GnssYaw;

/// <summary>The usable yaw-rate rows of one spacecraft, and what they say of each pass.</summary>
internal sealed class MeasuredTurns(IReadOnlyList<YawRate> rates, string svn)
{
    private readonly List<YawRate> rows = rates.Count == 0 ? [] : [.. rates.Where(row => row.Svn == svn && row.IsUsable)];

    /// <summary>The settings with whatever was measured in a pass. Of several rows, the surest counts.</summary>
    public TurnSettings ApplyTo(TurnSettings settings, Pass pass, bool keepsRate)
    {
        if (rows.Count == 0)
            return settings;
        var applying = rows.FindAll(row => Applies(row, pass));
        var rated = keepsRate || double.IsNaN(settings.RateDegS)
            ? null
            : applying.Where(row => row.IsMeasurement).MinBy(row => (row.UsableSigmaDegS, row.MaxRateDegS));
        if (rated is not null)
            settings = WithRate(settings, rated, pass);

        // A direction belongs to one turn, but a mode may last for many.
        var chosen = applying
            .Where(
                row => row.Way is TurnWay.OrbitNormal or TurnWay.Nominal || (row.Way != TurnWay.None && IsOfOneTurn(row, pass)))
            .MaxBy(row => (row.WayIsMeasured, row.WaySigmas, row.Way));
        return chosen is null ? settings : settings with { Way = chosen.Way, WayIsMeasured = chosen.WayIsMeasured };
    }

    private static TurnSettings WithRate(TurnSettings settings, YawRate row, Pass pass)
    {
        var recovery = IsOfOneTurn(row, pass) ? row.Recovery : Recovery.None;
        return settings with
        {
            RateDegS = row.MaxRateDegS,
            RateSigmaDegS = row.UsableSigmaDegS,
            RateIsMeasured = true,
            FittedLaw = row.Law,
            Recovery = recovery,
            RecoveryIsMeasured = recovery != Recovery.None && !row.Quality.HasFlag(Quality.Ambiguous),
        };
    }

    private static bool Applies(YawRate row, Pass pass) =>
        (row.MiddleS >= pass.StartS && row.MiddleS < pass.EndS)
        || (pass.CentreS >= row.Start.GpsSeconds && pass.CentreS <= row.End.GpsSeconds);

    /// <summary>A row of one turn is at most as long as a pass, with some room for an eccentric orbit.</summary>
    private static bool IsOfOneTurn(YawRate row, Pass pass) => row.End.SecondsSince(row.Start) < 1.5 * (pass.EndS - pass.StartS);
}
