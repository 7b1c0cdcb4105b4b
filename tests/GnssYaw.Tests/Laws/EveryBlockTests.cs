namespace GnssYaw.Tests;

/// <summary>
/// Each block through a whole season on a simulated orbit of its kind, with beta passing zero at seeded places.
/// </summary>
public class EveryBlockTests
{
    public static TheoryData<string, string, double, double> Spacecraft => new()
    {
        { "G05", "2016-02-01", 26_560, 0.01 }, { "G01", "2016-02-01", 26_560, 0.01 }, { "G04", "2022-02-01", 26_560, 0.01 },
        { "R02", "2016-02-01", 25_508, 0.002 }, { "R09", "2018-02-01", 25_508, 0.002 },
        { "E11", "2016-02-01", 29_600, 0 }, { "E26", "2016-02-01", 29_600, 0 }, { "E18", "2016-02-01", 27_977, 0.162 },
        { "C11", "2016-02-01", 27_906, 0.002 }, { "C08", "2016-02-01", 42_164, 0.005 }, { "C06", "2020-02-01", 42_164, 0.005 },
        { "C19", "2022-02-01", 27_906, 0 }, { "C25", "2022-02-01", 27_906, 0 }, { "C59", "2022-02-01", 42_164, 0 },
        { "J01", "2016-02-01", 42_164, 0.075 }, { "J02", "2022-02-01", 42_164, 0.075 },
    };

    [Theory]
    [MemberData(nameof(Spacecraft))]
    public void Yaw_is_continuous_and_its_rate_is_its_slope(string prn, string date, double axisKm, double eccentricity)
    {
        var (random, satellite, kinds) = (new Random(7), SatelliteId.Parse(prn), new HashSet<TurnKind>());
        for (int run = 0; run < 10; run++)
        {
            // The first runs cover the season; the others put beta's zero inside a turn.
            double spanS = run < 2 ? (prn == "J01" ? 50 : 14) * 86_400 : 2 * 86_400,
                muDeg = (run % 2 * 180) + random.Between(-6, 6);
            var orbit = SimulatedOrbit.WithSunAt(satellite, Epoch.Parse(date), 0, muDeg, run % 4 < 2 ? 10 : 190) with
            {
                AxisM = axisKm * 1000,
                Eccentricity = eccentricity,
                PerigeeRad = random.Between(0, 7),
            };
            var model = new AttitudeModel(new([orbit.ToArc(orbit.Origin.AddSeconds(-spanS / 2), spanS, 600)]));
            var track = model.TracksOf(satellite).Single();
            foreach (var turn in model.Events(satellite))
            {
                kinds.Add(turn.Kind);
                double[] edgesS =
                [
                    .. turn.Passes.SelectMany(solved => solved.Turn!.Legs).SelectMany(leg => new[] { leg.StartS, leg.EndS }),
                ];
                foreach (
                    double timeS in edgesS
                        .Concat(Enumerable.Range(0, 200).Select(_ => random.Between(turn.StartS - 600, turn.EndS + 600)))
                        .Where(t => t > track.FromS + 1 && t < track.ToS - 1)
                )
                {
                    var (before, after) = (track.Sample(timeS - 0.25), track.Sample(timeS + 0.25));
                    double slopeDegS = 2 * Math.IEEERemainder(after.YawDeg - before.YawDeg, 360);
                    Assert.True(
                        Math.Abs(slopeDegS) <= 0.26,
                        $"run {run} at {Epoch.FromGpsSeconds(timeS)}: {slopeDegS} deg/s in {after.Regime}"
                    );

                    // As in GYM95 Eq. 2, rates leave out the drift of beta: 1.3e-5 deg/s at most, magnified by 1/sin E.
                    if (edgesS.All(edgeS => Math.Abs(edgeS - timeS) > 1))
                        Assert.Equal(
                            slopeDegS,
                            track.Sample(timeS).YawRateDegS,
                            1e-4 + (1.3e-5 / Math.Sqrt(track.At(timeS).SinESquared))
                        );
                }
            }
        }

        Assert.Equal(
            prn is "C11" or "C08" or "C59" or "J01" ? [TurnKind.OrbitNormal] : [TurnKind.Midnight, TurnKind.Noon],
            kinds.Order()
        );
    }

    [Fact]
    public void A_BeiDou_2_season_is_one_event_that_is_ambiguous_for_an_orbit_around_each_switch()
    {
        var satellite = new SatelliteId('C', 11);
        var orbit = SimulatedOrbit.WithSunAt(satellite, Epoch.Parse("2016-02-01"), 0, 0, 10) with { AxisM = 27_906_000 };
        var model = new AttitudeModel(new([orbit.ToArc(orbit.Origin.AddSeconds(-7 * 86_400), 14 * 86_400)]));
        var season = Assert.Single(model.Events(satellite));
        Assert.Equal(90, model.At(satellite, season.Start).MuDeg, 0.01);
        Assert.InRange(Math.Abs(season.BetaDeg), 3.4, 4);
        Quality At(double orbits) => model.At(satellite, season.Start.AddSeconds(orbits * orbit.PeriodS)).Quality;
        Assert.Equal([Quality.Ok, Quality.Ambiguous, Quality.Ambiguous, Quality.Ok], [At(-1.1), At(-0.9), At(0.9), At(1.1)]);
        Assert.Equal(
            (0, Regime.OrbitNormal),
            (model.At(satellite, orbit.Origin).YawDeg, model.At(satellite, orbit.Origin).Regime)
        );
    }

    [Fact]
    public void Every_block_in_the_catalog_has_a_law_or_is_marked_assumed()
    {
        var lawless = SatelliteCatalog
            .BuiltIn.Prns.Select(row => row.Spacecraft.Block)
            .Distinct()
            .Where(block => Profiles.Find(ModelProfile.Standard, block).Noon is NominalLaw)
            .ToList();
        Assert.Equal(["IRS-1G", "IRS-1I", "IRS-2G", "IRS-2I"], lawless.Order());
        Assert.All(lawless, block => Assert.Equal(Assumption.Always, Profiles.Find(ModelProfile.Standard, block).Assumption));
    }
}
