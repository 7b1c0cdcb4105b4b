namespace GnssYaw;

/// <summary>Bounds on input, far above real files. They keep a damaged or hostile file from using up time and memory.</summary>
internal static class Limits
{
    public const int LineBytes = 65_536;
    public const long FileBytes = 4L << 30;

    /// <summary>Real files shrink by less than 30 to 1. Small ones are exempt.</summary>
    public const int CompressionRatio = 100;
    public const long UncheckedBytes = 16 << 20;

    /// <summary>Positions, attitudes or clocks in one file: 600 satellites for two days at 30 s is 3.5 million.</summary>
    public const int Records = 4_000_000;

    /// <summary>Rows of a table: ephemerides, catalog rows, antennas, yaw rates.</summary>
    public const int Rows = 500_000;

    /// <summary>A table in JSON is read whole, since it may stand on one line.</summary>
    public const int JsonBytes = 256 << 20, JsonColumns = 200;

    public const long OutputRecords = 1_000_000_000;
}
