namespace GnssYaw.Simulation;

/// <summary>What a maker's attitude error leaves in a clock. It shares no code with the audit.</summary>
public static class WindUp
{
    public static double CycleM(SatelliteId satellite) => satellite.System switch
    {
        'E' => 0.10894,
        'C' => 0.10595,
        _ => 0.10695,
    };

    /// <summary>The yaw at some times in order, followed in steps of at most a minute so that no turn is lost.</summary>
    public static double[] UnwrappedYawDeg(AttitudeModel model, SatelliteId satellite, IReadOnlyList<double> timesS)
    {
        double[] yawsDeg = new double[timesS.Count];
        double yawDeg = 0, timeS = timesS[0];
        for (int i = 0; i < timesS.Count; i++)
        {
            do
            {
                timeS = Math.Min(timesS[i], timeS + 60);
                if (model.TryAt(satellite, Epoch.FromGpsSeconds(timeS), out var sample))
                    yawDeg += Math.IEEERemainder(sample.YawDeg - yawDeg, 360);
            }
            while (timeS < timesS[i]);
            yawsDeg[i] = yawDeg;
        }

        return yawsDeg;
    }

    public static double[] SignalM(
        AttitudeModel truth, AttitudeModel maker, SatelliteId satellite, IReadOnlyList<double> timesS) =>
    [
        .. UnwrappedYawDeg(truth, satellite, timesS)
            .Zip(UnwrappedYawDeg(maker, satellite, timesS), (trueDeg, makerDeg) => trueDeg - makerDeg)
            .Select(errorDeg => errorDeg / 360 * CycleM(satellite)),
    ];
}
