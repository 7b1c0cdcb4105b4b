namespace GnssYaw.Tests;

/// <summary>Seeded properties of GYM95 through the public API, each over one revolution of a simulated orbit.</summary>
public class Gym95PropertyTests
{
    private const double SpanS = 43_200, AccelerationDegS2 = 0.00165;

    private static int Cases => ReferenceData.LongTests ? 5000 : 250;

    [Fact]
    public void Yaw_never_jumps_nor_exceeds_the_maximum_rate() => ForAll(seed: 1, highestRateDegS: 0.2, test =>
    {
        var model = test.Model();
        var previous = model.At(Case.Satellite, test.Start);
        foreach (var time in Check.Epochs(test.Start.AddSeconds(2), test.Start.AddSeconds(SpanS), 2))
        {
            var sample = model.At(Case.Satellite, time);

            // Eq. 2 leaves out the drift of beta, so just before an onset nominal yaw is faster by up to 1.3e-5 deg/s over sin E.
            double sinE = double.Hypot(Angles.Sin(previous.BetaDeg), Angles.Sin(previous.MuDeg));
            double allowedDeg =
                (2 * test.RateDegS) + (previous.Regime == Regime.Nominal ? Math.Min(0.02, 2 * 1.3e-5 / sinE) : 1e-5);
            if (
                test.SwitchesBias
                && sample.Regime == Regime.Nominal
                && (previous.Regime != Regime.Nominal || previous.BetaDeg * sample.BetaDeg <= 0)
            )
                allowedDeg += 2 * Check.Apart(sample.YawDeg, sample.NominalYawDeg);
            if (
                test.SwitchesBias
                && sample.Regime != Regime.Nominal
                && previous.Regime == Regime.Nominal
                && previous.BetaDeg * sample.BetaDeg <= 0
            )
                allowedDeg += 2 * Check.Apart(previous.YawDeg, previous.NominalYawDeg);
            if (
                !(
                    Check.Apart(previous.YawDeg, sample.YawDeg) <= allowedDeg
                    && Math.Abs(sample.YawRateDegS) <= test.RateDegS * 1.000001
                )
            )
                Assert.Fail(
                    $"{test} at {time}: {previous.YawDeg} to {sample.YawDeg} at {sample.YawRateDegS} deg/s in {sample.Regime}"
                );
            previous = sample;
        }
    });

    [Fact]
    public void The_result_is_the_same_for_any_order_step_or_window() => ForAll(seed: 2, highestRateDegS: 0.2, test =>
    {
        Epoch[] times = [.. Check.Epochs(test.Start, test.Start.AddSeconds(SpanS), 120)];
        var (inOrder, shuffled) = (test.Model(), test.Model());
        var expected = times.ToDictionary(time => time, time => inOrder.At(Case.Satellite, time).YawDeg);
        new Random(3).Shuffle(times);
        Assert.All(times[..60], time => Assert.Equal(expected[time], shuffled.At(Case.Satellite, time).YawDeg));
        Assert.All(times[60..70], time => Assert.Equal(expected[time], test.Model().At(Case.Satellite, time).YawDeg));
    });

    [Fact]
    public void Partials_match_finite_differences()
    {
        int compared = 0;
        ForAll(seed: 4, highestRateDegS: 0.2, test =>
        {
            var model = test.Model();
            foreach (var turn in model.Events(Case.Satellite))
            {
                ModelOptions Shadow(ModelOptions options, double entryS, double exitS) =>
                    turn.ShadowEntry is { } entry
                        ? options with
                        {
                            Shadows = [new(Case.Satellite, entry.AddSeconds(entryS), turn.ShadowExit?.AddSeconds(exitS))],
                        }
                    : options;
                void Compare(
                    Func<AttitudeSample, double> partial,
                    double step,
                    double tolerance,
                    Func<ModelOptions, double, ModelOptions> change
                )
                {
                    var (low, high) = (
                        new AttitudeModel(model.Orbits, change(model.Options, -step)),
                        new AttitudeModel(model.Orbits, change(model.Options, step))
                    );
                    foreach (
                        var time in Check
                            .Epochs(turn.Start.AddSeconds(7), turn.End.AddSeconds(-2), 23)
                            .Where(time => time <= model.Orbits.End && time >= test.Start)
                    )
                    {
                        var (a, b) = (low.At(Case.Satellite, time), high.At(Case.Satellite, time));
                        if (a.Regime != b.Regime)
                            continue;
                        double difference = Math.IEEERemainder(b.YawDeg - a.YawDeg, 360) / (2 * step),
                            claimed = partial(model.At(Case.Satellite, time));
                        Assert.True(
                            Math.Abs(difference - claimed) <= tolerance + (0.002 * Math.Abs(claimed)),
                            $"{test} at {time} in {a.Regime}: {claimed} against {difference}"
                        );
                        compared++;
                    }
                }

                Compare(s => s.PartialByMaxRateS, 1e-6, 2, (o, d) => o with { MaxYawRateDegS = test.RateDegS + d });
                Compare(
                    s => s.PartialByAccelerationS2,
                    1e-8,
                    1,
                    (o, d) => o with { YawAccelerationDegS2 = AccelerationDegS2 + d }
                );
                Compare(s => s.PartialByShadowEntryDegS, 0.01, 1e-4, (o, d) => Shadow(o, d, 0));
                Compare(s => s.PartialByShadowExitDegS, 0.01, 1e-4, (o, d) => Shadow(o, 0, d));
            }
        });
        Assert.True(compared > 100 * Cases);
    }

    /// <summary>
    /// GYM95 stops dead on reaching nominal yaw, and a controller must brake. Closing at a speed v it lags by v²/8A, which
    /// passes 2 degrees only after a short shadow, when the target runs toward it. If it leaves the shadow closer to the
    /// target than its braking distance v²/2A, it overTwo by the rest of that distance.
    /// </summary>
    [Fact]
    public void The_stepped_controller_agrees_within_2_degrees_unless_braking_takes_more()
    {
        var (worstDeg, worstOverTwoDeg, turns, overTwo) = (0.0, 0.0, 0, 0);
        ForAll(seed: 5, highestRateDegS: 0.14, test =>
        {
            if (test.Bias == YawBias.None)
                return;
            var model = test.Model();
            var solved = model.TracksOf(Case.Satellite)[0].SolvedOver(test.Start.GpsSeconds, test.Start.GpsSeconds + SpanS);
            foreach (
                var (pass, _, turn) in solved.Where(s =>
                    s.Turn is { } t && t.StartS > test.Start.GpsSeconds + 600 && t.EndS < test.Start.GpsSeconds + SpanS - 600
                )
            )
            {
                // Around a switch of the bias the model has its step of 2B.
                double fromS = turn!.StartS - 600, toS = turn.EndS + 600;
                if (
                    turn.Quality.HasFlag(Quality.Ambiguous)
                    || (test.SwitchesBias && pass.At(fromS - 300).BetaSign != pass.At(turn.StartS).BetaSign)
                )
                    continue;
                toS = test.SwitchesBias && pass.At(fromS).BetaSign != pass.At(toS).BetaSign ? turn.EndS - 1 : toS;
                var controller = new SteppedController(test.Orbit.StateAt, AccelerationDegS2)
                {
                    MaxRateDegS = _ => test.RateDegS,
                    BiasDeg = test.BiasDeg,
                    StepS = 0.25,
                };
                double[] yawsDeg = controller.Run(fromS, toS);
                double apartDeg = Enumerable
                    .Range(0, (yawsDeg.Length - 1) / 20)
                    .Max(i =>
                        Check.Apart(yawsDeg[20 * i], model.At(Case.Satellite, Epoch.FromGpsSeconds(fromS + (5 * i))).YawDeg)
                    );
                double closingDegS = Math.Abs(
                    turn.Legs[^1].At(turn.EndS, default).RateDegS
                        - BiasAngle.Steering(pass.At(turn.EndS), test.BiasDeg(pass.At(turn.StartS).BetaDeg)).RateDegS
                );
                double brakingDeg = closingDegS * closingDegS / (2 * AccelerationDegS2);
                double unavoidableDeg =
                    turn.Kind == TurnKind.Noon
                        ? 0
                        : Math.Max(brakingDeg / 4, brakingDeg - (closingDegS * (turn.EndS - turn.Legs[1].StartS)));
                Assert.True(
                    apartDeg <= Math.Max(2, (1.1 * unavoidableDeg) + 0.1),
                    $"{test}: {apartDeg} degrees apart at {turn.Kind}, D = {turn.ExitErrorDeg}, {unavoidableDeg}"
                );
                turns++;
                if (apartDeg > 2)
                    (overTwo, worstOverTwoDeg) = (overTwo + 1, Math.Max(worstOverTwoDeg, apartDeg));
                else
                    worstDeg = Math.Max(worstDeg, apartDeg);
            }
        });
        Check.Report(
            $"controller: {turns} turns, worst {worstDeg:F2} deg; {overTwo} over 2 deg from braking, worst {worstOverTwoDeg:F2} deg"
        );
        Assert.True(turns > Cases / 2 && overTwo < turns / 20);
    }

    private static void ForAll(int seed, double highestRateDegS, Action<Case> property)
    {
        var random = new Random(seed);
        for (int i = 0; i < Cases; i++)
        {
            // Beta is set at noon, at midnight or anywhere, and drifts by up to a degree a day from there.
            double betaDeg = (i % 5) switch
            {
                0 => 0,
                1 => random.Between(-0.03, 0.03),
                2 => random.Between(-1, 1),
                3 => random.Between(-6, 6),
                _ => random.Between(-14.2, 14.2),
            };
            double muDeg = random.Next(3) switch { 0 => 0, 1 => 180, _ => random.Between(-180, 180) };
            var origin = Samples.Day.AddSeconds(random.Between(0, 300 * 86_400));
            var orbit = SimulatedOrbit.WithSunAt(Case.Satellite, origin, betaDeg, muDeg, random.Between(0, 360)) with
            {
                Eccentricity = random.Between(0, 0.02),
                PerigeeRad = random.Between(0, 7),
            };
            property(
                new(
                    i,
                    betaDeg,
                    orbit,
                    origin.AddSeconds(-random.Between(0, SpanS)).RoundedToSecond(),
                    (YawBias)random.Next(5),
                    random.Between(0.07, highestRateDegS)
                )
            );
        }
    }

    private sealed record Case(int Number, double BetaDeg, SimulatedOrbit Orbit, Epoch Start, YawBias Bias, double RateDegS)
    {
        public static readonly SatelliteId Satellite = new('G', 10);

        public bool SwitchesBias => Bias is YawBias.OppositeBeta or YawBias.SameAsBeta;

        public double BiasDeg(double betaDeg) =>
            (Bias is YawBias.Plus or YawBias.SameAsBeta ? 0.5 : -0.5) * (SwitchesBias && betaDeg < 0 ? -1 : 1);

        public AttitudeModel Model() =>
            new(new([Orbit.ToArc(Start, SpanS)]), new() { Bias = Bias, MaxYawRateDegS = RateDegS });

        public override string ToString() => $"case {Number}, beta {BetaDeg:F4}, {Bias}, {RateDegS:F4} deg/s";
    }
}
