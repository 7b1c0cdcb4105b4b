namespace GnssYaw;

/// <summary>The maximum yaw rates that the laws accept. Any slower, and a turn could outlast its half revolution.</summary>
internal static class YawRateRange
{
    public const double LowestDegS = 0.03, HighestDegS = 2;
    public const string Text = "between 0.03 and 2 deg/s";

    public static bool Holds(double rateDegS) => rateDegS is >= LowestDegS and <= HighestDegS;

    public static double Read(LineReader reader, ReadOnlySpan<byte> field) =>
        reader.Number(field, "the yaw rate") is var rateDegS && Holds(rateDegS)
            ? rateDegS
            : throw reader.Damaged($"the yaw rate {field.Quoted()} is not {Text}");
}
