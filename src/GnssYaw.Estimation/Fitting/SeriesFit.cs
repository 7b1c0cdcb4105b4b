namespace GnssYaw.Estimation;

/// <summary>Fits the turns in a series of yaw angles.</summary>
internal static class SeriesFit
{
    /// <summary>A recovery that was forced the long way round outlasts any natural one.</summary>
    private const double ForcedRecoveryS = 1800;

    public static List<YawRate> OfAttitudes(AttitudeModel model, IEnumerable<AttitudeRecord> records, RunLog log)
    {
        var bySatellite = records.GroupBy(record => record.Satellite).ToList();
        var fitted = log.Map("fitting the turns", bySatellite, own =>
            OfYaws(model, own.Key, own.Select(record => (record.Time, YawDegOf(record, model))))
        );
        return InOrder(fitted.SelectMany(rows => rows));
    }

    public static List<YawRate> OfYaws(AttitudeModel model, SatelliteId id, IEnumerable<(Epoch Time, double YawDeg)> series)
    {
        var points = series.Where(point => double.IsFinite(point.YawDeg)).Order().ToArray();
        if (points.Length == 0)
            return [];
        double[] timesS = Array.ConvertAll(points, point => point.Time.GpsSeconds);
        double[] yawsDeg = Array.ConvertAll(points, point => point.YawDeg);

        var rows = new List<YawRate?>();
        foreach (var candidate in TurnCandidate.In(model, id, timesS[0], timesS[^1], TurnCandidate.Conceivable))
        {
            double fromS = Math.Max(candidate.FromS, candidate.Track.FromS);
            double toS = Math.Min(candidate.ToS + ForcedRecoveryS, candidate.Prior.Pass.EndS);
            int first = FirstFrom(timesS, fromS), end = FirstFrom(timesS, Math.Min(toS, Math.BitIncrement(candidate.Track.ToS)));
            if (first < end)
                rows.Add(new TurnFit(candidate, new SeriesEvidence(timesS[first..end], yawsDeg[first..end])).Row);
        }

        return InOrder(rows);
    }

    public static List<YawRate> InOrder(IEnumerable<YawRate?> rows) =>
        [.. rows.OfType<YawRate>().OrderBy(row => row.Start).ThenBy(row => row.Satellite ?? default)];

    private static double YawDegOf(AttitudeRecord record, AttitudeModel model) =>
        model.TryAt(record.Satellite, record.Time, out var sample)
            ? sample.State.YawDegOf(record.Quaternion.ToAxes().X)
            : double.NaN;

    private static int FirstFrom(double[] timesS, double timeS)
    {
        int found = Array.BinarySearch(timesS, timeS);
        return found < 0 ? ~found : found;
    }
}
