namespace GnssYaw;

/// <summary>
/// A span in which a satellite's yaw may be altogether wrong. It lasts until either branch of a turn has ended.
/// </summary>
internal sealed record DoubtfulSpan(SatelliteId Satellite, double FromS, double ToS, Quality Quality, bool InMoonShadow = false)
{
    public bool IsContinuedBy(DoubtfulSpan next) =>
        Quality.Gravest() == next.Quality.Gravest() && InMoonShadow == next.InMoonShadow && next.FromS <= ToS + 1;

    public override string ToString() =>
        $"{Satellite} from {Epoch.FromGpsSeconds(Math.Floor(FromS))} to {Epoch.FromGpsSeconds(Math.Ceiling(ToS))}";
}
