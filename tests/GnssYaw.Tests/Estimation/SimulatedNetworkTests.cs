namespace GnssYaw.Tests;

/// <summary>25 simulated stations, with yaw from the stepped controller. The long form has over 200 measured turns.</summary>
public class SimulatedNetworkTests
{
    [Fact]
    public void Rates_errors_directions_and_observed_yaw_are_right()
    {
        var (turns, yawSigmas) = (new List<(TrueTurn Truth, YawRate Row)>(), new List<double>());
        for (int seed = 1; seed <= (ReferenceData.LongTests ? 24 : 3); seed++)
        {
            var day = Campaign.SeededDay(seed);
            var estimate = Campaign.Run(day, stations: 25, seed);
            Assert.Empty(estimate.Warnings);
            turns.AddRange(
                day.Turns.SelectMany(truth =>
                    estimate
                        .Rates.Where(row =>
                            row.Satellite == truth.Event.Satellite && row.Start < truth.Event.End && row.End > truth.Event.Start
                        )
                        .Select(row => (truth, row))
                )
            );
            yawSigmas.AddRange(
                estimate
                    .ObservedYaw.Where(yaw => yaw.Quality == Quality.Ok)
                    .Select(yaw =>
                        Check.Apart(
                            yaw.YawDeg,
                            day.YawDeg(day.Orbits.Single(orbit => orbit.Satellite == yaw.Satellite), yaw.Time.GpsSeconds)
                        ) / yaw.SigmaDeg
                    )
            );
        }

        var measured = turns.FindAll(turn => turn.Row.IsMeasurement);
        var longOnes = turns.FindAll(turn => turn.Truth.Event.ShadowExit?.SecondsSince(turn.Truth.Event.Start) > 2400);
        var critical = turns.FindAll(turn => Math.Abs((turn.Truth.RateDegS / turn.Truth.CriticalDegS) - 1) <= 0.05);
        static double ErrorDegS((TrueTurn Truth, YawRate Row) turn) => Math.Abs(turn.Row.MaxRateDegS - turn.Truth.RateDegS);
        double covered = measured.Average(turn => ErrorDegS(turn) <= 2 * turn.Row.SigmaDegS ? 1 : 0),
            yawCovered = yawSigmas.Average(sigmas => sigmas <= 2 ? 1 : 0);
        int right = critical.Count(turn => turn.Row.Recovery == turn.Truth.Recovery && turn.Row.IsMeasurement);
        double rmsDegS = Math.Sqrt(longOnes.Average(turn => Math.Pow(ErrorDegS(turn), 2)));
        Check.Report(
            $"simulation: {turns.Count} turns, {measured.Count} measured, {covered:P1} within two sigma; {longOnes.Count} long shadows, rms {rmsDegS:F5}, "
                + $"worst {longOnes.Max(ErrorDegS):F5}, {longOnes.Count(turn => ErrorDegS(turn) <= 0.002)} within 0.002; direction right in {right} of {critical.Count} near the critical rate; "
                + $"observed yaw {yawCovered:P1} of {yawSigmas.Count} within two sigma"
        );
        Assert.True(measured.Count >= (ReferenceData.LongTests ? 200 : 25) && critical.Count > measured.Count / 5);
        Assert.InRange(rmsDegS, 0, 0.002);
        Assert.True(right >= 0.98 * critical.Count);
        Assert.InRange(yawCovered, 0.9, 0.999);

        // Among 30 turns, a true share of 95% gives anything from 87% to 100%.
        Assert.InRange(covered, ReferenceData.LongTests ? 0.9 : 0.85, ReferenceData.LongTests ? 0.99 : 1);
    }

    [Fact]
    public void Stations_that_observe_off_the_half_minute_are_used()
    {
        var day = Campaign.SeededDay(1);
        var estimate = Campaign.Run(day, stations: 14, seed: 1, offGrid: true);
        List<double> errorsSigmas =
        [
            .. from truth in day.Turns
               from row in estimate.Rates
               where row.IsMeasurement && row.Satellite == truth.Event.Satellite
               where row.Start < truth.Event.End && row.End > truth.Event.Start
               select (row.MaxRateDegS - truth.RateDegS) / row.SigmaDegS,
        ];
        Assert.Empty(estimate.Warnings);
        Assert.True(estimate.Stations.Count == 14 && errorsSigmas.Count >= day.Turns.Count / 2);
        Assert.All(errorsSigmas, sigmas => Assert.InRange(sigmas, -3.5, 3.5));
    }
}
