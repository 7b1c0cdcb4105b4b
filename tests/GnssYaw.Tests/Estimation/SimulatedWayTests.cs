namespace GnssYaw.Tests;

/// <summary>Doubtful turns of every system, seen by a sparse network. The long form has about a hundred of each block.</summary>
public class SimulatedWayTests
{
    /// <summary>About five of these see a turn.</summary>
    private const int Stations = 15;

    [Fact]
    public void Most_doubtful_turns_get_a_direction_and_it_is_the_true_one()
    {
        var (turns, yawSigmas) = (new List<Outcome>(), new List<(char System, double Sigmas)>());
        for (int seed = 1; seed <= (ReferenceData.LongTests ? 40 : 1); seed++)
        {
            var day = new DoubtfulDay(seed);
            var estimate = Campaign.Run(day, Stations, seed);
            turns.AddRange(day.Turns.Select(turn => new Outcome(turn, estimate.Rates.SingleOrDefault(row => IsOf(row, turn)))));
            yawSigmas.AddRange(
                from yaw in estimate.ObservedYaw
                where yaw.Quality == Quality.Ok
                let errorDeg = Check.Apart(yaw.YawDeg, day.YawDeg(yaw.Satellite, yaw.Time.GpsSeconds))
                select (yaw.Satellite.System, errorDeg / yaw.SigmaDeg)
            );
        }

        var blocks = turns.GroupBy(turn => turn.Truth.Event.Spacecraft.Block).ToList();
        foreach (var block in blocks)
            Check.Report(
                $"ways, {block.Key}: 5 stations or more {Tally(block.Where(turn => turn.Stations >= 5))}; "
                    + $"just 5 {Tally(block.Where(turn => turn.Stations == 5))}; "
                    + $"fewer {Tally(block.Where(turn => turn.Stations < 5))}"
            );
        var systems = yawSigmas.GroupBy(yaw => yaw.System, yaw => yaw.Sigmas <= 2 ? 1.0 : 0).ToList();
        foreach (var system in systems)
            Check.Report($"observed yaw, {system.Key}: {system.Average():P1} of {system.Count()} within two sigma");

        Assert.Equal(5, turns.Where(turn => turn.IsClaimed).DistinctBy(turn => turn.Truth.Event.Satellite.System).Count());
        Assert.All(blocks, block =>
        {
            var seen = block.Where(turn => turn.Stations >= 5).ToList();
            Assert.True(seen.Count(turn => turn.IsClaimed) >= 0.5 * seen.Count, block.Key);
            Assert.True(seen.Count(turn => turn.IsRight) >= 0.99 * seen.Count(turn => turn.IsClaimed), block.Key);
        });
        Assert.True(turns.Count(turn => turn.IsRight) >= 0.99 * turns.Count(turn => turn.IsClaimed));
        Assert.Equal(5, systems.Count);
        Assert.All(systems, system => Assert.InRange(system.Average(), 0.85, 1));
    }

    private static bool IsOf(YawRate row, DoubtfulTurn truth) =>
        row.Satellite == truth.Event.Satellite && row.Start < truth.Event.End && row.End > truth.Event.Start;

    private static string Tally(IEnumerable<Outcome> turns) =>
        $"{turns.Count()} turns, {turns.Count(turn => turn.IsClaimed)} claimed, {turns.Count(turn => turn.IsRight)} right";

    private sealed record Outcome(DoubtfulTurn Truth, YawRate? Row)
    {
        public int Stations => Row?.Stations ?? 0;

        /// <summary>The row would make <c>--rates</c> take its way.</summary>
        public bool IsClaimed => Row is { IsUsable: true, WayIsMeasured: true };

        public bool IsRight => IsClaimed && Row?.Way == Truth.Way;
    }
}
