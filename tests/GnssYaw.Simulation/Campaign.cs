using GnssYaw.Estimation;

namespace GnssYaw.Simulation;

/// <summary>Simulates days of tracking and runs the estimator on the files.</summary>
public static class Campaign
{
    /// <summary>A day in which a quarter of the turns or more have a rate within 5% of their critical one.</summary>
    public static SimulatedDay SeededDay(int seed)
    {
        var (random, start) = (new Random(seed), Samples.Day.AddSeconds(seed % 40 * 86_400));
        var orbits = SimulatedOrbit.Constellation(
            SimulatedDay.Satellites1997,
            start,
            firstBetaDeg: (18 * random.NextDouble()) - 9
        );
        return new(orbits, start, YawBias.Plus, (_, criticalDegS) => double.IsNaN(criticalDegS) || random.Next(3) == 0
            ? 0.08 + (0.06 * random.NextDouble())
            : criticalDegS * (0.95 + (0.1 * random.NextDouble())));
    }

    public static Estimate Run(ISimulatedFleet day, int stations, int seed, bool offGrid = false)
    {
        string folder = Directory.CreateTempSubdirectory("gnssyaw-simulation-").FullName;
        try
        {
            SimulatedNetwork.Write(folder, day, stations, seed, offGrid);
            var options = new EstimateOptions { Model = day.Known };
            return RateEstimator.FromObservations(
                [Path.Join(folder, "obs")],
                [Path.Join(folder, "orbit.sp3")],
                AntennaModels.Load(Path.Join(folder, "antennas.atx")),
                options
            );
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>
    /// The eclipse season of the C plane in spring 1995, as in the paper's Figure 1: beta passes zero on 31 March and the rates
    /// jump by a factor of 1.3, upward for all but SVN 31. Turns scatter by 2% about their level.
    /// </summary>
    public static IEnumerable<YawRate> Season1995()
    {
        var crossing = Epoch.Parse("1995-03-31");
        List<SatelliteId> others =
        [
            .. new[] { 1, 2, 4, 5, 9, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 29 }.Select(prn => new SatelliteId(
                'G',
                prn
            )),
        ];
        SatelliteId[] plane = [new('G', 28), new('G', 31), new('G', 6), new('G', 7)];
        var orbits = SimulatedOrbit.Constellation(
            [.. plane.SelectMany((first, i) => others.GetRange(5 * i, 5).Prepend(first))],
            crossing,
            firstBetaDeg: 0
        );
        return Enumerable.Range(-16, 32).SelectMany(offset =>
        {
            var random = new Random(offset + 100);
            var day = new SimulatedDay(orbits, crossing.AddSeconds(offset * 86_400), YawBias.OppositeBeta, (turn, _) =>
                (turn.BetaDeg < 0 != (turn.Spacecraft.Svn == "G031") ? 1.3 : 1)
                * 0.1
                * (1 + (0.07 * (random.NextDouble() - 0.5)))
            );
            return Run(day, 25, offset + 100)
                .Rates.Where(rate =>
                    plane.Contains(rate.Satellite ?? default)
                    && rate.Start >= day.Start
                    && rate.End < day.Start.AddSeconds(86_400)
                );
        });
    }
}
