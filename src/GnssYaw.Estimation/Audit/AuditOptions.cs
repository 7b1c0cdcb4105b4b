namespace GnssYaw.Estimation;

/// <summary>Choices for a <see cref="ClockAudit"/>. The defaults audit the clocks in the orbit files.</summary>
public sealed record AuditOptions
{
    /// <summary>
    /// The catalog and what else is known of the satellites. Its profiles play no part: the satellites are taken to fly the
    /// standard laws, and every profile is tried as the maker's.
    /// </summary>
    public ModelOptions Model { get; init; } = new();

    /// <summary>RINEX clock files, folders or wildcards. If there are any, the orbit files' own clocks are not used.</summary>
    public IReadOnlyList<string> ClockPaths { get; init; } = [];

    /// <summary>ORBEX files, folders or wildcards, whose attitude is tried too, under the name <c>orbex</c>.</summary>
    public IReadOnlyList<string> OrbexPaths { get; init; } = [];

    /// <summary>
    /// The satellites to audit; null for all. The clocks of the others still help to remove the maker's reference.
    /// </summary>
    public IReadOnlyList<SatelliteId>? Satellites { get; init; }
}
