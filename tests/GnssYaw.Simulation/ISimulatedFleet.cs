namespace GnssYaw.Simulation;

/// <summary>A day of satellites whose true yaw is known.</summary>
public interface ISimulatedFleet
{
    List<SimulatedOrbit> Orbits { get; }

    /// <summary>The day's midnight.</summary>
    Epoch Start { get; }

    /// <summary>What the estimator may know of the spacecraft.</summary>
    ModelOptions Known { get; }

    double YawDeg(SimulatedOrbit orbit, double timeS);

    SimulatedPayload PayloadOf(SatelliteId satellite);
}

/// <summary>What a block carries.</summary>
/// <param name="AntennaM">The antenna's place on the body's axes.</param>
/// <param name="ClockWalkM">One sigma of the clock's walk over five minutes.</param>
public sealed record SimulatedPayload(Vector3D AntennaM, double ClockWalkM)
{
    /// <summary>How much faster the clock runs in the Earth's shadow.</summary>
    public double ShadowDriftMS { get; init; }
}
