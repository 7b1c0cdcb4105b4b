namespace GnssYaw;

/// <summary>The hardware behind a PRN, spelt as in the IGS satellite metadata.</summary>
/// <param name="Svn">The space vehicle number, such as G030; empty if the catalog lacks the satellite.</param>
/// <param name="Block">The design, such as GPS-IIA; empty if the catalog lacks the satellite.</param>
public sealed record Spacecraft(string Svn, string Block)
{
    internal static readonly Spacecraft Unknown = new("", "");

    internal static bool IsSvn(string text) =>
        text is [>= 'A' and <= 'Z', >= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9'];
}

/// <summary>A spacecraft's time on a PRN. In every row the start is included and the end is not.</summary>
internal sealed record PrnRow(SatelliteId Satellite, Epoch From, Epoch To, Spacecraft Spacecraft);

/// <summary>A GPS spacecraft's bias and maximum yaw rate over a span.</summary>
internal sealed record YawRow(string Svn, Epoch From, Epoch To, YawBias Bias, double RateDegS, string Source);

/// <summary>A spacecraft that from some date steers like another block than its own.</summary>
internal sealed record SteeringRow(string Svn, Epoch From, string LikeBlock, string Source);

/// <summary>A period in which the operators held a spacecraft at a fixed yaw.</summary>
internal sealed record ModeRow(string Svn, Epoch From, Epoch To, double YawDeg, string Source);

/// <summary>A GLONASS spacecraft's frequency channel over a span.</summary>
internal sealed record ChannelRow(string Svn, Epoch From, Epoch To, int Channel);
