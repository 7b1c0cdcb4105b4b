namespace GnssYaw.Tests;

public class ModelTests
{
    private static readonly SatelliteId G10 = new('G', 10);

    private static OrbitSet Orbits(double betaDeg = 5) =>
        new([SimulatedOrbit.WithSunAt(G10, Samples.Day, betaDeg, -60).ToArc(Samples.Day, 40_500)]);

    private static YawEvent Midnight(AttitudeModel model) => model.Events(G10)[0];

    [Fact]
    public void Interpolation_and_two_body_motion_follow_an_eccentric_orbit()
    {
        var orbit = SimulatedOrbit.WithSunAt(G10, Samples.Day, 5, 0) with
        {
            Eccentricity = 0.16,
            AxisM = 27_977_000,
            PerigeeRad = 1,
        };
        var arc = orbit.ToArc(Samples.Day, 86_400, 300);
        Assert.All(Check.Epochs(Samples.Day.AddSeconds(-20_000), Samples.Day.AddSeconds(106_400), 77), time =>
        {
            bool inside = time >= arc.Start && time <= arc.End;
            Check.Vector(orbit.StateAt(time.GpsSeconds).PositionM, arc.StateAt(time).PositionM, inside ? 0.005 : 5);
            Check.Vector(orbit.StateAt(time.GpsSeconds).InertialVelocityMS, arc.StateAt(time).InertialVelocityMS, 0.002);
        });
    }

    [Fact]
    public void Shadow_times_from_the_caller_replace_ours_and_a_missing_one_is_found()
    {
        var ours = Midnight(new(Orbits()));
        var entry = ours.Start.RoundedToSecond().AddSeconds(40);
        var model = new AttitudeModel(Orbits(), new() { Shadows = [new(G10, entry, null)] });
        Assert.Equal((entry, ours.ShadowExit), (Midnight(model).ShadowEntry!.Value, Midnight(model).ShadowExit));
        Assert.Equal((Regime.Nominal, Regime.Shadow), (model.At(G10, entry.AddSeconds(-1)).Regime, model.At(G10, entry).Regime));
    }

    [Fact]
    public void Sigma_is_the_papers_budget_in_quadrature()
    {
        // By hand, for a long shadow: the entry rate is 0.0134 deg/s, so the spin-up to 0.12 deg/s takes 64.6 s.
        var model = new AttitudeModel(Orbits(), new() { MaxYawRateDegS = 0.12 });
        double rateDeg = 0.012 * (2000 - 64.6),
            entryDeg = 15 * (0.12 - 0.0134),
            accelerationDeg = 0.15 * 0.00165 * 64.6 * 64.6 / 2;
        Assert.Equal(
            Math.Sqrt(0.25 + (rateDeg * rateDeg) + (entryDeg * entryDeg) + (accelerationDeg * accelerationDeg)),
            model.At(G10, Midnight(model).Start.AddSeconds(2000)).SigmaDeg,
            0.02
        );
        Assert.Equal(0.5, model.At(G10, Samples.Day).SigmaDeg);

        model = new(Orbits(2), model.Options);
        Assert.Equal(
            Math.Sqrt(0.25 + (7.2 * 7.2) + (6 * 6)),
            model.At(G10, model.Events(G10)[1].Start.AddSeconds(500)).SigmaDeg,
            0.05
        );
    }

    [Theory]
    [InlineData(0.12, null, Quality.Ambiguous)]
    [InlineData(0.12, 0.002, Quality.Ok)]
    [InlineData(0.103, 0.002, Quality.Ambiguous)]
    [InlineData(0.15, null, Quality.Ok)]
    public void A_recovery_is_ambiguous_within_two_sigma_of_180_degrees(double rateDegS, double? sigmaDegS, Quality quality)
    {
        var model = new AttitudeModel(Orbits(), new() { MaxYawRateDegS = rateDegS, MaxYawRateSigmaDegS = sigmaDegS });
        var exit = Midnight(model).ShadowExit!.Value;
        Assert.Equal(
            (Quality.Ok, quality),
            (model.At(G10, exit.AddSeconds(-1)).Quality, model.At(G10, exit.AddSeconds(1)).Quality)
        );
    }

    [Theory]
    [InlineData(YawBias.Plus, false)]
    [InlineData(YawBias.OppositeBeta, true)]
    public void A_bias_that_follows_beta_makes_the_spin_ambiguous_near_zero(YawBias bias, bool isAmbiguous)
    {
        var model = new AttitudeModel(Orbits(betaDeg: -0.03), new() { Bias = bias });
        Assert.Equal(isAmbiguous, model.At(G10, Midnight(model).Start.AddSeconds(600)).Quality.HasFlag(Quality.Ambiguous));
    }

    [Fact]
    public void A_turn_with_a_gap_in_it_is_listed_once()
    {
        var orbit = SimulatedOrbit.WithSunAt(G10, Samples.Day, 5, -60);
        var broken = new OrbitSet([orbit.ToArc(Samples.Day, 6300), orbit.ToArc(Samples.Day.AddSeconds(9000), 9000)]);
        Assert.Equal(0, Assert.Single(new AttitudeModel(broken).Events(G10)).End.SecondsSince(Midnight(new(Orbits())).End), 1.0);
    }

    [Fact]
    public void Measured_rates_apply_to_their_own_pass_and_the_best_one_wins()
    {
        var turn = Midnight(new(Orbits(2)));
        var row = new YawRate("G040", turn.Start, turn.End, 0.105, 0.001) { Recovery = Recovery.Continue };
        YawRate[] rows =
        [
            row with
            {
                MaxRateDegS = 0.09,
                SigmaDegS = 0.002,
            },
            row,
            row with
            {
                MaxRateDegS = 0.13,
                SigmaDegS = 0.0001,
                Quality = Quality.Weak,
            },
            row with
            {
                Svn = "G039",
                SigmaDegS = 0,
            },
        ];
        var events = new AttitudeModel(Orbits(2), new() { Rates = rows }).Events(G10);
        Assert.Equal(
            (0.105, Recovery.Continue, Quality.Ok, 0.0978),
            (events[0].MaxRateDegS, events[0].Recovery, events[0].Quality, events[1].MaxRateDegS)
        );
        Assert.Equal(
            Recovery.Reverse,
            Midnight(new(Orbits(2), new() { Rates = [row with { Recovery = Recovery.None }] })).Recovery
        );
        Assert.Equal(0.12, Midnight(new(Orbits(2), new() { Rates = rows, MaxYawRateDegS = 0.12 })).MaxRateDegS);
    }

    [Fact]
    public void One_state_is_enough_to_place_a_satellite_in_its_turn()
    {
        var whole = new AttitudeModel(Orbits());
        var time = Midnight(whole).End.AddSeconds(-300).RoundedToSecond();
        var alone = new AttitudeModel(new([OrbitArc.FromStates(G10, [time], [whole.At(G10, time).State])])).At(G10, time);
        Check.Angle(whole.At(G10, time).YawDeg, alone.YawDeg, 0.01);
        Assert.Equal(Regime.PostShadow, alone.Regime);
        Assert.True(alone.Quality.HasFlag(Quality.Extrapolated));
    }

    [Fact]
    public void A_query_allocates_nothing_once_its_turn_is_solved()
    {
        var model = new AttitudeModel(Orbits());
        Epoch[] times = [.. Check.Epochs(model.Orbits.Start, model.Orbits.End, 100)];
        long AllocatedBytes()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var time in times)
                _ = model.At(G10, time);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Tests that run beside this one share the Sun's cache, and may push a day out of it during one round.
        Assert.True(AllocatedBytes() > 0);
        Assert.Equal(0, Math.Min(AllocatedBytes(), AllocatedBytes()));
    }

    [Fact]
    public void Misuse_is_an_exception_that_says_what_is_valid()
    {
        var outside = Assert.Throws<ArgumentOutOfRangeException>(() =>
            new AttitudeModel(Orbits()).At(G10, Samples.Day.AddSeconds(-1))
        );
        Assert.Contains("1997-01-09T00:00:00 to 1997-01-09T11:15:00", outside.Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => new AttitudeModel(Orbits(), new() { MaxYawRateDegS = double.NaN }));
        Assert.Throws<ArgumentException>(() => OrbitArc.FromStates(G10, [Samples.Day], [new(new(26_560, 0, 0), new(0, 3.8, 0))]));
    }
}
