using System.Globalization;

namespace GnssYaw.Tests;

/// <summary>Draws the stated errors, and counts how often the truth lies within sigma.</summary>
public class HonestSigmaTests
{
    private const Quality Excused = Quality.Ambiguous | Quality.Unpredictable;
    private const double StepS = 20, OffNominalDeg = 0.1;

    /// <summary>
    /// For each law with a rate: a satellite and date of a simulated orbit, and real orbits on which beta passes zero.
    /// </summary>
    private static readonly Dictionary<string, Subject> Subjects = new()
    {
        ["gym95 shadow, IIA"] = new("G10", "1997-01-09", TurnKind.Midnight, 14, "igs1565?.sp3"),
        ["gym95 shadow, II"] = new("G15", "1997-01-09", TurnKind.Midnight, 14, "igs1481?.sp3"),
        ["gym95 noon"] = new("G10", "1997-01-09", TurnKind.Noon, 6.5, "igs1565?.sp3"),
        ["simplified shadow"] = new("G10", "1997-01-09", TurnKind.Midnight, 14, "igs1565?.sp3", ModelProfile.Kouba),
        ["simplified noon"] = new("G10", "1997-01-09", TurnKind.Noon, 6.5, "igs1481?.sp3", ModelProfile.Kouba),
        ["catch-up, IIR"] = new("G05", "2016-02-01", TurnKind.Midnight, 3.5, "com1882?.sp3"),
        ["catch-up, IIF"] = new("G01", "2016-02-01", TurnKind.Noon, 6, "com1882?.sp3"),
        ["slew-and-hold"] = new("R02", "2016-02-01", TurnKind.Midnight, 14.5, "com1882?.sp3"),
        ["centred, GLONASS"] = new("R02", "2016-02-01", TurnKind.Noon, 3, "com1882?.sp3"),
        ["centred, QZSS"] = new("J02", "2021-07-01", TurnKind.Midnight, 6, null),
        ["scaled catch-up"] = new("G05", "2016-02-01", TurnKind.Noon, 3.5, "com1882?.sp3", ModelProfile.Code),
    };

    public static TheoryData<string, bool> Cases
    {
        get
        {
            var cases = new TheoryData<string, bool>();
            foreach (var (name, subject) in Subjects)
            {
                cases.Add(name, false);
                if (subject.RealOrbits is not null)
                    cases.Add(name, true);
            }

            return cases;
        }
    }

    private static int Draws => ReferenceData.LongTests ? 3000 : 300;

    [Theory]
    [MemberData(nameof(Cases))]
    public void Sigma_covers_the_stated_errors_and_is_not_inflated(string law, bool onRealOrbits)
    {
        var (random, passes) = (new Random(10), Passes(law, onRealOrbits));
        (int all, int withinOne, int withinTwo) = (0, 0, 0);
        for (int draw = 0; draw < Draws; draw++)
        {
            var (track, solved) = passes[draw % passes.Count];
            foreach (var (sample, trueDeg, isOffNominal) in Epochs(track, solved, Errors.Draw(random)))
            {
                if (!isOffNominal)
                    continue;
                double errorDeg = Check.Apart(trueDeg + (0.5 * Errors.Normal(random)), sample.YawDeg);
                all++;
                withinOne += errorDeg <= sample.SigmaDeg ? 1 : 0;
                withinTwo += errorDeg <= 2 * sample.SigmaDeg ? 1 : 0;
            }
        }

        string figures = $"{law}, {(onRealOrbits ? "real" : "simulated")}: {all} epochs, "
            + $"{100.0 * withinOne / all:F1}% within one sigma, {100.0 * withinTwo / all:F1}% within two";
        Check.Report(figures);
        Assert.True(all > 1000 && withinTwo >= 0.9 * all && withinOne <= 0.9 * all, figures);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_rate_up_to_15_percent_off_stays_within_three_sigma_and_a_degree(string law, bool onRealOrbits)
    {
        double[] factors = [0.85, 0.92, 1.08, 1.15];
        int epochs = 0;
        foreach (var (track, solved) in Passes(law, onRealOrbits).Take(Draws / 6))
        {
            foreach (var (sample, trueDeg, _) in factors.SelectMany(factor => Epochs(track, solved, Errors.OfRate(factor))))
            {
                if (Check.Apart(trueDeg, sample.YawDeg) > (3 * sample.SigmaDeg) + 1)
                    Assert.Fail($"{sample} at beta {sample.BetaDeg}, mu {sample.MuDeg}: the truth is {trueDeg}.");
                epochs++;
            }
        }

        Assert.True(epochs > 1000);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Far_from_noon_and_midnight_sigma_is_its_floor(string law, bool onRealOrbits)
    {
        foreach (var (track, solved) in Passes(law, onRealOrbits))
        {
            foreach (double offsetDeg in new[] { -89.0, -55, 55, 60, 89 })
            {
                double timeS = solved.Pass.TimeAtOffset(offsetDeg);
                var sample = track.Sample(timeS);
                if (!track.IsBlindedByMoon(timeS, timeS))
                    Assert.Equal((0.5, Quality.Ok), (sample.SigmaDeg, sample.Quality & Excused));
            }
        }
    }

    [Fact]
    public void G21_in_1997_is_never_ok_and_far_off_when_its_rate_is_a_tenth_lower()
    {
        string[] run = ["attitude", ReferenceData.Orbit("emr08874.sp3"), "--sat", "G21", "--format", "csv"];
        double rateDegS = Gnssyaw.Run("satellites", "--date", "1997-01-09", "--sat", "G21", "--format", "csv")
            .Rows[0].Number("max_rate_deg_s");
        var truth = Gnssyaw.Run([.. run, "--yaw-rate", (0.9 * rateDegS).ToString(CultureInfo.InvariantCulture)]).Rows;
        var rows = Gnssyaw.Run(run)
            .Rows.Zip(truth, (model, real) => (Row: model, OffDeg: Check.Apart(model.Number("yaw_deg"), real.Number("yaw_deg"))));
        var lagging = rows.Where(pair => pair.Row["regime"] == "nominal" && pair.OffDeg > 2).ToList();
        Assert.True(lagging.Count >= 41);
        Assert.All(lagging, pair => Assert.True(pair.Row["quality"] != "ok" || pair.OffDeg < 2 * pair.Row.Number("sigma_deg")));
    }

    [Fact]
    public void An_unbiased_satellite_is_unpredictable_for_half_a_turn_after_any_shadow()
    {
        var id = SatelliteId.Parse("G10");
        foreach (double betaDeg in new[] { 0.5, 4, 8, 12, 13.5 })
        {
            var orbit = SimulatedOrbit.WithSunAt(id, Samples.Day, betaDeg, -60).ToArc(Samples.Day, 30_000);
            var model = new AttitudeModel(new([orbit]), new() { Bias = YawBias.None, MaxYawRateDegS = 0.1 });
            var exit = model.Events(id)[0].ShadowExit!.Value;
            var late = model.At(id, exit.AddSeconds(180 / 0.085));
            Assert.Equal(("unpredictable", 104), (late.Quality.Name(), Math.Round(late.SigmaDeg)));
            Assert.Equal(Quality.Ok, model.At(id, exit.AddSeconds(4000)).Quality);
        }
    }

    /// <summary>The epochs around a turn at which the model claims to know the branch.</summary>
    private static IEnumerable<(AttitudeSample Sample, double TrueDeg, bool IsOffNominal)> Epochs(
        Track track, SolvedPass solved, Errors errors)
    {
        double fromS = Math.Round(solved.Pass.TimeAtOffset(-22)), toS = solved.Pass.TimeAtOffset(50);
        var trueDeg = TrueTurns.YawDeg(track, solved, errors, fromS, toS);
        for (double timeS = fromS + StepS; timeS < toS; timeS += StepS)
        {
            var sample = track.Sample(timeS);
            double steeringDeg = track.Motion(solved with { Turn = null }, timeS, track.At(timeS)).YawDeg;
            bool isOffNominal = sample.Regime != Regime.Nominal || Check.Apart(trueDeg(timeS), steeringDeg) > OffNominalDeg;
            if ((sample.Quality & Excused) == 0)
                yield return (sample, trueDeg(timeS), isOffNominal);
        }
    }

    private static List<(Track Track, SolvedPass Solved)> Passes(string law, bool onRealOrbits)
    {
        var (subject, random) = (Subjects[law], new Random(7));
        var (id, date, options) =
            (SatelliteId.Parse(subject.Satellite), Epoch.Parse(subject.Date), new ModelOptions { Profile = subject.Profile });
        var passes = new List<(Track, SolvedPass)>();
        for (int i = 0; i < 150; i++)
        {
            // A fifth of the turns have beta within half a degree of zero.
            double betaDeg = random.Between(-1, 1) * (i % 5 == 0 ? 0.5 : subject.LargestBetaDeg);
            var orbit = SimulatedOrbit.WithSunAt(
                id, date, betaDeg, subject.Kind == TurnKind.Noon ? 180 : 0, random.Between(0, 360))
                with
            { AxisM = id.System switch { 'R' => 25_508_000, 'J' => 42_164_000, _ => 26_560_000 } };
            var track = new AttitudeModel(new([orbit.ToArc(date.AddSeconds(-27_000), 54_000)]), options).TracksOf(id)[0];
            passes.Add((track, track.SolvedAt(date.GpsSeconds)));
        }

        return onRealOrbits ? RealPasses(subject, passes[0].Item1.Span.Rule, random) : passes;
    }

    /// <summary>The passes at small beta of every satellite that has the same law as a rule.</summary>
    private static List<(Track Track, SolvedPass Solved)> RealPasses(Subject subject, BlockRule rule, Random random)
    {
        var model = new AttitudeModel(
            OrbitSet.Load(ReferenceData.Orbit(subject.RealOrbits!)), new() { Profile = subject.Profile });
        (Track, SolvedPass)[] passes =
        [
            .. from track in model.Orbits.Satellites.SelectMany(model.TracksOf)
               where track.Span.Rule.LawOf(subject.Kind) == rule.LawOf(subject.Kind)
               from solved in track.SolvedOver(track.FromS, track.ToS)
               where solved.Pass.Kind == subject.Kind && solved.Pass.StartS > track.FromS && solved.Pass.EndS < track.Arc.EndS
               where Math.Abs(track.At(solved.Pass.CentreS).BetaDeg) < subject.LargestBetaDeg
               select (track, solved),
        ];
        random.Shuffle(passes);
        return [.. passes];
    }

    private sealed record Subject(
        string Satellite, string Date, TurnKind Kind, double LargestBetaDeg, string? RealOrbits, ModelProfile Profile = default);
}
