using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>How often the audit is wrong, and how often it sees what is there, on real clocks with known signals added.</summary>
public class BorrowedClockTests
{
    private const string AtOnce = "at once", WithYaw = "as the satellite turns", Evenly = "evenly over the turn";

    private static readonly ModelProfile[] Profiles = Enum.GetValues<ModelProfile>();

    private static int Days => ReferenceData.LongTests ? 440 : 44;

    [Fact]
    public void The_makers_profile_stays_and_one_that_is_six_sigmas_away_is_ruled_out()
    {
        var (wrong, found) = (new Shares(), new Shares());
        for (int seed = 0; seed < Days; seed++)
        {
            var day = new BorrowedDay(seed);
            var signalsM = Array.ConvertAll(Profiles, profile => SignalsM(day, profile));
            foreach (var maker in Profiles)
            {
                var audit = day.Audit(satellite => signalsM[(int)maker][satellite]);
                foreach (var block in audit.Blocks.Where(block => block.TestedTurns > 0))
                {
                    wrong.Add(!block.Fits.Contains(maker.Name()), maker.Name(), block.Block);
                    var turns = audit.Turns.Where(turn => turn.Spacecraft.Block == block.Block && IsMeasured(turn)).ToList();
                    foreach (var other in Profiles)
                    {
                        double Squares(AuditedTurn turn) => Separation2(day, turn, signalsM[(int)maker], signalsM[(int)other]);
                        if (Math.Sqrt(turns.Sum(Squares)) > 6)
                            found.Add(!block.Fits.Contains(other.Name()), Groups(block.Block, turns, maker, other));
                    }
                }
            }
        }

        Check.Report($"The maker's profile is ruled out: {wrong}\nA profile over six sigmas away is ruled out: {found}");
        Assert.True(wrong.Trials >= 500);
        Assert.InRange(wrong.Of(), 0, 0.01);
        Assert.InRange(found.Of(), 0.9, 1);
    }

    /// <summary>
    /// A cycle comes at once where a maker's solution slips, and with the yaw where satellite and maker go opposite ways.
    /// Spread evenly over an hour it is often within a clock's wander; then the turn must at least not be called clean.
    /// </summary>
    [Fact]
    public void A_whole_cycle_is_dropped_and_a_clean_turn_is_not()
    {
        var (cleanDropped, cleanUsed, dropped, used) = (new Shares(), new Shares(), new Shares(), new Shares());
        for (int seed = 0; seed < Days; seed++)
        {
            var (day, random) = (new BorrowedDay(seed), new Random(seed));
            var clean = day.Audit(satellite => new double[day.TimesS(satellite).Length]).Turns;
            foreach (var turn in clean.Where(IsMeasured))
            {
                cleanDropped.Add(turn.Advice == TurnAdvice.Drop, turn.Spacecraft.Block);
                cleanUsed.Add(turn.Advice == TurnAdvice.Use, turn.Spacecraft.Block);
            }

            foreach (string shape in (string[])[AtOnce, WithYaw, Evenly])
            {
                var stepped = day.Audit(satellite => CyclesM(day, satellite, clean, shape, random)).Turns;
                foreach (var (turn, _) in stepped.Zip(clean).Where(pair => IsMeasured(pair.Second)))
                {
                    used.Add(turn.Advice == TurnAdvice.Use, shape);
                    if (BorrowedDay.SteadyBlocks.Contains(turn.Spacecraft.Block))
                        dropped.Add(turn.Advice == TurnAdvice.Drop, shape, $"{shape}, {turn.Spacecraft.Block}");
                }
            }
        }

        Check.Report($"A clean turn is dropped: {cleanDropped}\nA clean turn is used: {cleanUsed}");
        Check.Report($"A turn with a cycle is dropped: {dropped}\nA turn with a cycle is used: {used}");
        Assert.InRange(cleanDropped.Of(), 0, 0.01);
        Assert.InRange(dropped.Of(AtOnce), 0.95, 1);
        Assert.InRange(dropped.Of(WithYaw), 0.95, 1);
        Assert.InRange(used.Of(Evenly), 0, 0.01);
    }

    private static bool IsMeasured(AuditedTurn turn) => !double.IsNaN(turn.StepCycles);

    private static string[] Groups(string block, List<AuditedTurn> turns, ModelProfile maker, ModelProfile other)
    {
        string band = turns.Average(turn => Math.Abs(turn.BetaDeg)) switch { < 1 => "0-1", < 2 => "1-2", _ => "2+" };
        bool areSteered = maker != ModelProfile.OrbitNormal && other != ModelProfile.OrbitNormal;
        return [block, $"{block} at beta {band}", areSteered ? "both steered" : "one orbit-normal"];
    }

    private static Dictionary<SatelliteId, double[]> SignalsM(BorrowedDay day, ModelProfile profile)
    {
        var maker = new AttitudeModel(day.Orbits, new() { Profile = profile });
        return day.Clocks.Keys.ToDictionary(id => id, id => WindUp.SignalM(day.Truth, maker, id, day.TimesS(id)));
    }

    /// <summary>
    /// The squared sigmas between two signals in the plainest terms: steps that are independent, with a free drift, from half
    /// an hour before the turn to half an hour after.
    /// </summary>
    private static double Separation2(
        BorrowedDay day, AuditedTurn turn, Dictionary<SatelliteId, double[]> oneM, Dictionary<SatelliteId, double[]> otherM)
    {
        double[] timesS = day.TimesS(turn.Satellite), apartM = Series.Difference(oneM[turn.Satellite], otherM[turn.Satellite]);
        var stepsM = new List<double>();
        for (int i = 1; i < timesS.Length; i++)
        {
            if (timesS[i] > turn.Start.GpsSeconds - 1800 && timesS[i] <= turn.End.GpsSeconds + 1800)
                stepsM.Add(apartM[i] - apartM[i - 1]);
        }

        double meanM = stepsM.Average();
        return stepsM.Sum(stepM => Math.Pow((stepM - meanM) / day.Clocks[turn.Satellite].StepSigmaM, 2));
    }

    /// <summary>A cycle of either sign in each of a satellite's turns.</summary>
    private static double[] CyclesM(
        BorrowedDay day, SatelliteId satellite, IEnumerable<AuditedTurn> turns, string shape, Random random)
    {
        double[] timesS = day.TimesS(satellite), cyclesM = new double[timesS.Length];
        foreach (var turn in turns.Where(turn => turn.Satellite == satellite))
        {
            double startS = turn.Start.GpsSeconds, endS = turn.End.GpsSeconds, atS = random.Between(startS, endS);
            double[] withinS = [startS, .. timesS.Select(timeS => Math.Clamp(timeS, startS, endS)), endS];
            double[] progress = shape switch
            {
                AtOnce => Array.ConvertAll(withinS, timeS => timeS > atS ? 1.0 : 0),
                Evenly => withinS,
                _ => WindUp.UnwrappedYawDeg(day.Truth, satellite, withinS),
            };
            double cycleM = WindUp.CycleM(satellite) * (random.Next(2) == 0 ? 1 : -1);
            for (int i = 0; i < timesS.Length; i++)
                cyclesM[i] += cycleM * (progress[i + 1] - progress[0]) / (progress[^1] - progress[0]);
        }

        return cyclesM;
    }
}
