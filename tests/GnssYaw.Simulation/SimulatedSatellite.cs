using static GnssYaw.Simulation.SimulatedClock;

namespace GnssYaw.Simulation;

/// <summary>One satellite's true attitude and clock at each epoch of a day, and the error of its published orbit.</summary>
internal sealed class SimulatedSatellite
{
    public const double StepS = 30;
    public const int Epochs = 2880;

    private readonly ISimulatedFleet fleet;
    private readonly (BodyAxes Axes, Vector3D OrbitErrorM, double ClockM)[] states = new (BodyAxes, Vector3D, double)[Epochs + 1];

    public SimulatedSatellite(ISimulatedFleet fleet, SimulatedOrbit orbit, Random random)
    {
        (this.fleet, Orbit, Payload) = (fleet, orbit, fleet.PayloadOf(orbit.Satellite));

        // The orbit product is wrong by 2.5 cm once per revolution.
        Vector3D cosM = Normal3(random) * 0.02, sinM = Normal3(random) * 0.02;
        double clockM = Normal(random) * 3e4, driftMS = Normal(random) * 1e-3;
        for (int epoch = 0; epoch <= Epochs; epoch++)
        {
            var state = orbit.StateAt(TimeS(epoch));
            bool isShaded = state.PositionM.Unit.Dot(Sun.DirectionAt(TimeS(epoch))) < -0.97;
            clockM += (driftMS + (isShaded ? Payload.ShadowDriftMS : 0)) * StepS;
            clockM += Payload.ClockWalkM * Math.Sqrt(StepS / 300) * Normal(random);
            var (sin, cos) = Math.SinCos(2 * Math.PI * epoch * StepS / orbit.PeriodS);
            states[epoch] = (state.AxesAt(fleet.YawDeg(orbit, TimeS(epoch))), (cosM * cos) + (sinM * sin), clockM);
        }
    }

    public SimulatedOrbit Orbit { get; }

    public SimulatedPayload Payload { get; }

    /// <summary>Its frequency channel, if it is of GLONASS.</summary>
    public int Channel => (Orbit.Satellite.Number * 5 % 14) - 7;

    /// <summary>The two carriers, from the systems' interface documents.</summary>
    public (double FirstHz, double SecondHz) Carriers => Orbit.Satellite.System switch
    {
        'R' => (1602e6 + (562_500 * Channel), 1246e6 + (437_500 * Channel)),
        'E' => (1575.42e6, 1176.45e6),
        'C' => (1561.098e6, 1268.52e6),
        _ => (1575.42e6, 1227.60e6),
    };

    public double TimeS(int epoch) => fleet.Start.GpsSeconds + (epoch * StepS);

    /// <summary>The truth at an epoch, or up to a step after it.</summary>
    public (BodyAxes Axes, Vector3D OrbitErrorM, double ClockM) At(int epoch, double afterS = 0)
    {
        if (afterS == 0)
            return states[epoch];
        double timeS = TimeS(epoch) + afterS;
        double clockM = double.Lerp(states[epoch].ClockM, states[epoch + 1].ClockM, afterS / StepS);
        return (Orbit.StateAt(timeS).AxesAt(fleet.YawDeg(Orbit, timeS)), states[epoch].OrbitErrorM, clockM);
    }

    private static Vector3D Normal3(Random random) => new(Normal(random), Normal(random), Normal(random));
}
