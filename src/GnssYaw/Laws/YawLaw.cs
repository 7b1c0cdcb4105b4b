namespace GnssYaw;

/// <summary>A pure function from one pass and the spacecraft's settings to a turn.</summary>
internal abstract record YawLaw
{
    /// <summary>What the output calls it.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the satellite steers by sensors that a shadow blinds.</summary>
    public virtual bool ReactsToShadow => false;

    /// <summary>The turn, or null if the satellite steers nominally throughout the pass.</summary>
    public abstract Turn? Solve(Pass pass, TurnSettings settings);
}
