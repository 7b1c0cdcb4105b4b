namespace GnssYaw;

/// <summary>A set of laws and constants. Precise positioning needs the one that its clock product was made with.</summary>
public enum ModelProfile
{
    /// <summary>The best knowledge of what the satellites do, with the whole GYM95 for Block I, II and IIA.</summary>
    Standard,

    /// <summary>The laws of Kouba's eclips.f, December 2017.</summary>
    Kouba,

    /// <summary>The laws that the attitude products of the CODE analysis centre follow.</summary>
    Code,

    /// <summary>Nominal yaw at all times.</summary>
    Nominal,

    /// <summary>A yaw of zero at all times, as Japan's CLAS service assumes.</summary>
    OrbitNormal,
}

/// <summary>What a satellite is doing at an instant.</summary>
public enum Regime
{
    /// <summary>Steering toward the Sun.</summary>
    Nominal,

    /// <summary>Crossing the Earth's shadow under a law that depends on it.</summary>
    Shadow,

    /// <summary>Recovering nominal yaw after the shadow.</summary>
    PostShadow,

    /// <summary>Turning around orbit noon.</summary>
    NoonTurn,

    /// <summary>Turning around orbit midnight, whatever the shadow does.</summary>
    MidnightTurn,

    /// <summary>Holding a fixed yaw, or slewing into or out of that mode.</summary>
    OrbitNormal,
}

/// <summary>The kinds of departure from nominal yaw.</summary>
public enum TurnKind
{
    /// <summary>A turn around orbit midnight, with any shadow crossing and recovery.</summary>
    Midnight,

    /// <summary>A turn around orbit noon.</summary>
    Noon,

    /// <summary>A period of fixed yaw.</summary>
    OrbitNormal,
}

/// <summary>Which way a satellite turns after the shadow.</summary>
public enum Recovery
{
    /// <summary>There is no recovery, or its direction is not given.</summary>
    None,

    /// <summary>The way that it spun in the shadow.</summary>
    Continue,

    /// <summary>The other way.</summary>
    Reverse,
}

/// <summary>What a satellite did where its law leaves a choice.</summary>
public enum TurnWay
{
    /// <summary>It is not given.</summary>
    None,

    /// <summary>It turned toward larger yaw. For Block I, II and IIA at midnight, this is the spin in shadow.</summary>
    Positive,

    /// <summary>It turned toward smaller yaw.</summary>
    Negative,

    /// <summary>It held a fixed yaw.</summary>
    OrbitNormal,

    /// <summary>It kept steering toward the Sun.</summary>
    Nominal,
}

/// <summary>Reasons to distrust a result, gravest first. Several may apply.</summary>
[Flags]
public enum Quality
{
    /// <summary>None applies.</summary>
    Ok = 0,

    /// <summary>In or just after a shadow for which no law holds: the Moon's, or the Earth's without a yaw bias.</summary>
    Unpredictable = 1,

    /// <summary>The satellite may have turned the other way, or changed mode an orbit earlier or later.</summary>
    Ambiguous = 2,

    /// <summary>The law is borrowed or unknown, or the catalog lacks the satellite.</summary>
    Assumed = 4,

    /// <summary>An estimate from too little data.</summary>
    Weak = 8,

    /// <summary>The result rests on orbit beyond the data, carried on by two-body motion.</summary>
    Extrapolated = 16,
}
