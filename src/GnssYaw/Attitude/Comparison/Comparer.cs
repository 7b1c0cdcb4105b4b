namespace GnssYaw;

/// <summary>Tallies records against a model or against their partners. Each satellite's must come in order of time.</summary>
internal sealed class Comparer(PartnerRecords? partners)
{
    private readonly Dictionary<(string Block, SatelliteId Satellite), YawTally> tallies = [];
    private readonly Cursor?[] cursors = new Cursor?[SatelliteId.IndexCount];
    private readonly SharedInstant instant = new();

    public int Skipped { get; private set; }

    /// <summary>How each profile fits; null where two files are compared.</summary>
    public ProfileFits? Fits { get; } = partners is null ? new() : null;

    public string ReferenceName => partners is null ? "the model" : "the second file";

    /// <summary>Writers' time tags carry rounding noise, so epochs are matched to the millisecond.</summary>
    public static long Millisecond(AttitudeRecord record) => (record.Time.Nanoseconds + 500_000) / 1_000_000;

    public void Add(in AttitudeRecord record, AttitudeModel model)
    {
        var cursor = cursors[record.Satellite.Index] ??= new();
        if (cursor.LastMs == Millisecond(record))
            return;
        cursor.LastMs = Millisecond(record);
        double timeS = record.Time.GpsSeconds;
        var partner = partners?.Find(record);
        if (model.TrackAt(record.Satellite, timeS) is not { } track || (partners is not null && partner is null))
        {
            Skipped++;
            return;
        }

        if (cursor.Track != track || cursor.Tally is null)
            (cursor.Track, cursor.Tally) = (track, TallyOf(track));
        var geometry = instant.GeometryAt(track, timeS, out var state);
        var axes = record.Quaternion.ToAxes();
        double yawDeg = state.YawDegOf(axes.X), nominalDeg = geometry.NominalYawDeg;
        double offNadirDeg = axes.Z.AngleToDeg(-state.PositionM), referenceDeg;
        if (partner?.ToAxes() is { } other)
        {
            referenceDeg = state.YawDegOf(other.X);
            offNadirDeg = Math.Max(offNadirDeg, other.Z.AngleToDeg(-state.PositionM));
        }
        else
        {
            referenceDeg = track.YawDeg(timeS, geometry, nominalDeg);
        }

        cursor.Tally.Add(record.Time, yawDeg, Angles.Wrap(referenceDeg), nominalDeg, offNadirDeg);
        Fits?.Add(model, record.Satellite, timeS, geometry, yawDeg, nominalDeg);
    }

    public List<ComparisonRow> Rows()
    {
        var rows = new List<ComparisonRow>();
        var bySatellite = tallies.Select(entry => entry.Value.ToRow(entry.Key.Block, entry.Key.Satellite))
            .OrderBy(row => row.Satellite);
        foreach (var block in bySatellite.GroupBy(row => row.Block).OrderBy(group => group.Key, StringComparer.Ordinal))
            rows.AddRange([ComparisonRow.Total([.. block]), .. block]);
        return rows;
    }

    private YawTally TallyOf(Track track)
    {
        var key = (track.Spacecraft.Block, track.Arc.Satellite);
        if (!tallies.TryGetValue(key, out var tally))
            tallies[key] = tally = new(ReferenceName);
        return tally;
    }

    private sealed class Cursor
    {
        public long LastMs { get; set; } = long.MinValue;

        public Track? Track { get; set; }

        public YawTally? Tally { get; set; }
    }
}
