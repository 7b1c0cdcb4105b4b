namespace GnssYaw.Simulation;

/// <summary>What a satellite really did in one pass of a simulated day.</summary>
public sealed record TrueTurn(YawEvent Event, double RateDegS, double CriticalDegS, Recovery Recovery);

/// <summary>
/// A day of Block II and IIA satellites, each steered by the stepped controller at a rate that changes from pass to pass.
/// </summary>
public sealed class SimulatedDay : ISimulatedFleet
{
    /// <summary>
    /// The controller starts this long before the day, so that it has settled after any turn that it starts in.
    /// </summary>
    private const double LeadS = 4 * 3600;

    private readonly Dictionary<SatelliteId, double[]> yawsDeg = [];

    /// <summary>Steers the satellites.</summary>
    /// <param name="orbits">Of PRNs that were Block II or IIA on that day.</param>
    /// <param name="start">The day's midnight.</param>
    /// <param name="bias">Plus, or opposite to beta.</param>
    /// <param name="chooseRateDegS">
    /// The true rate of a turn, given the rate at which its recovery would flip, which may be NaN.
    /// </param>
    public SimulatedDay(List<SimulatedOrbit> orbits, Epoch start, YawBias bias, Func<YawEvent, double, double> chooseRateDegS)
    {
        (Orbits, Start) = (orbits, start);

        // The library's model only lists the turns and proposes rates for them. No yaw is taken from it.
        var listing = new AttitudeModel(
            new(orbits.Select(orbit => orbit.ToArc(start.AddSeconds(-LeadS), 86_400 + (2 * LeadS)))),
            new() { Bias = bias, MaxYawRateDegS = 0.08 }
        );
        foreach (var orbit in orbits.Where(orbit => listing.Events(orbit.Satellite).Count > 0))
        {
            var turns = listing
                .Events(orbit.Satellite)
                .Select(turn => (Turn: turn, CriticalDegS: CriticalDegS(turn)))
                .Select(entry => new TrueTurn(
                    entry.Turn,
                    chooseRateDegS(entry.Turn, entry.CriticalDegS),
                    entry.CriticalDegS,
                    Recovery.None
                ))
                .ToList();
            double[] untilS = [.. turns.Select(turn => turn.Event.Passes[0].Pass.EndS)];
            var controller = new SteppedController(orbit.StateAt, turns[0].Event.Spacecraft.Block == "GPS-II" ? 0.0018 : 0.00165)
            {
                MaxRateDegS = timeS =>
                    turns[Math.Min(turns.Count - 1, Array.BinarySearch(untilS, timeS) is var i && i < 0 ? ~i : i)].RateDegS,
                BiasDeg = betaDeg => bias == YawBias.OppositeBeta && betaDeg >= 0 ? -0.5 : 0.5,
            };
            yawsDeg[orbit.Satellite] = controller.Run(start.GpsSeconds - LeadS, start.GpsSeconds + 86_400 + LeadS);
            Turns.AddRange(
                turns
                    .Where(turn => turn.Event.Start > start && turn.Event.End < start.AddSeconds(86_400))
                    .Select(turn => turn with { Recovery = RecoveryOf(turn.Event) })
            );
        }

        Bias = bias;
    }

    public List<SimulatedOrbit> Orbits { get; }

    public Epoch Start { get; }

    public YawBias Bias { get; }

    public ModelOptions Known => new() { Bias = Bias };

    /// <summary>The turns that lie wholly within the day.</summary>
    public List<TrueTurn> Turns { get; } = [];

    /// <summary>The 25 PRNs that Block II and IIA held in January 1997.</summary>
    public static SatelliteId[] Satellites1997 =>
        [
            .. new[] { 1, 2, 3, 4, 5, 6, 7, 9, 10, 14, 15, 16, 17, 18, 19, 21, 22, 23, 24, 25, 26, 27, 29, 30, 31 }.Select(
                prn => new SatelliteId('G', prn)
            ),
        ];

    /// <summary>The clock wanders by 10 cm in an hour.</summary>
    public SimulatedPayload PayloadOf(SatelliteId satellite) => new(new(0.279, 0, 2.5), ClockWalkM: 0.032);

    public double YawDeg(SimulatedOrbit orbit, double timeS)
    {
        if (yawsDeg.TryGetValue(orbit.Satellite, out double[]? stepped))
            return stepped[(int)Math.Round(timeS - Start.GpsSeconds + LeadS)];

        // Out of season the controller simply sits where its signal is zero.
        var geometry = SunGeometry.From(orbit.StateAt(timeS), Sun.DirectionAt(timeS));
        return geometry.NominalYawDeg
            + Angles.Asin(
                0.0175 * (Bias == YawBias.OppositeBeta ? -0.5 * geometry.BetaSign : 0.5) / Math.Sqrt(geometry.SinESquared)
            );
    }

    /// <summary>The rate between 0.085 and 0.135 deg/s at which GYM95's recovery flips at 180 degrees, or NaN.</summary>
    private static double CriticalDegS(YawEvent turn)
    {
        double ErrorDeg(double rateDegS) =>
            turn.Track.Solve(turn.Passes[0].Pass, turn.Passes[0].Settings with { RateDegS = rateDegS }).Turn?.ExitErrorDeg ?? 0;
        return Enumerable
            .Range(0, 250)
            .Select(step => 0.085 + (step * 0.0002))
            .FirstOrDefault(rate => Math.Abs(ErrorDeg(rate) - ErrorDeg(rate + 0.0002)) > 180, double.NaN);
    }

    /// <summary>Whether the controller's yaw, once any reversal is over, runs the way that it did in the shadow.</summary>
    private Recovery RecoveryOf(YawEvent turn)
    {
        double At(double afterExitS) =>
            yawsDeg[turn.Satellite][(int)(turn.ShadowExit!.Value.GpsSeconds + afterExitS - Start.GpsSeconds + LeadS)];
        return turn.ShadowExit is null ? Recovery.None
            : (At(0) - At(-10)) * (At(400) - At(300)) > 0 ? Recovery.Continue
            : Recovery.Reverse;
    }
}
