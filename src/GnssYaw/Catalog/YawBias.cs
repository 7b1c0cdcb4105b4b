namespace GnssYaw;

/// <summary>The bias that operators put into a GPS satellite's yaw control.</summary>
public enum YawBias
{
    /// <summary>No bias: in shadow a Block I, II or IIA satellite spins unpredictably.</summary>
    None,

    /// <summary>Always positive.</summary>
    Plus,

    /// <summary>Always negative.</summary>
    Minus,

    /// <summary>Switched so as to be opposite to the beta angle, the rule of 1994 and 1995.</summary>
    OppositeBeta,

    /// <summary>Switched so as to have the sign of the beta angle.</summary>
    SameAsBeta,
}

/// <summary>Spells a bias as files do.</summary>
internal static class YawBiasSpelling
{
    public static string Name(this YawBias bias) => Names.Biases[(int)bias];
}
