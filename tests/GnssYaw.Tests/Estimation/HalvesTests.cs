using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>Two halves of a real network share no station, so they must differ as their sigmas say.</summary>
public class HalvesTests
{
    [Theory]
    [InlineData("2020-303")]
    [InlineData("2020-001")]
    public void Rates_and_observed_yaw_differ_as_their_sigmas_say(string name)
    {
        Assert.SkipUnless(ReferenceData.LongTests || name == "2020-303", "A long test.");
        var day = TrackingDay.Of(name);
        var (rates, yaws) = (new List<(double Sigmas, bool IsOk)>(), new List<(double Sigmas, char System)>());
        for (int seed = 0; seed < (ReferenceData.LongTests ? 10 : 1); seed++)
        {
            string[] stations = [.. day.Stations];
            new Random(seed).Shuffle(stations);
            Estimate first = day.Run(stations[..(stations.Length / 2)]), second = day.Run(stations[(stations.Length / 2)..]);
            rates.AddRange(RateDifferences(first, second));
            yaws.AddRange(YawDifferences(first, second));
            var decidedByBoth = Pairs(first, second).Where(pair => pair.A.WayIsMeasured && pair.B.WayIsMeasured);
            Assert.DoesNotContain(decidedByBoth, pair => pair.A.Way != pair.B.Way);
        }

        double[] okRates = [.. rates.Where(rate => rate.IsOk).Select(rate => rate.Sigmas)];
        double[] allRates = [.. rates.Select(rate => rate.Sigmas)], allYaws = [.. yaws.Select(yaw => yaw.Sigmas)];
        var bySystem = yaws.GroupBy(yaw => yaw.System, yaw => yaw.Sigmas).Select(own => $"{own.Key} {Rms([.. own]):F2}");
        Check.Report(
            $"halves of {name}: {allRates.Length} rates {Rms(allRates):F2}, the {okRates.Length} ok ones {Rms(okRates):F2}; "
                + $"{allYaws.Length} yaws {Rms(allYaws):F2} ({string.Join(", ", bySystem)})"
        );
        Assert.InRange(Rms(allYaws), 0.6, 1.5);

        // One split gives too few rates for so narrow a range.
        if (ReferenceData.LongTests)
            Assert.All([Rms(allRates), Rms(okRates)], rms => Assert.InRange(rms, 0.6, 1.5));
    }

    private static double Rms(double[] values) => Math.Sqrt(values.Sum(value => value * value) / values.Length);

    private static IEnumerable<(YawRate A, YawRate B)> Pairs(Estimate first, Estimate second) =>
        from a in first.Rates
        from b in second.Rates
        where a.Satellite == b.Satellite && a.Start < b.End && b.Start < a.End
        select (a, b);

    private static IEnumerable<(double, bool)> RateDifferences(Estimate first, Estimate second) =>
        from pair in Pairs(first, second)
        let sigmas = (pair.A.MaxRateDegS - pair.B.MaxRateDegS) / double.Hypot(pair.A.SigmaDegS, pair.B.SigmaDegS)
        where !double.IsNaN(sigmas)
        select (sigmas, pair.A.Quality == Quality.Ok && pair.B.Quality == Quality.Ok);

    private static IEnumerable<(double, char)> YawDifferences(Estimate first, Estimate second) =>
        from a in first.ObservedYaw
        join b in second.ObservedYaw on (a.Satellite, a.Time) equals (b.Satellite, b.Time)
        where a.Quality == Quality.Ok && b.Quality == Quality.Ok
        select (Check.Apart(a.YawDeg, b.YawDeg) / double.Hypot(a.SigmaDeg, b.SigmaDeg), a.Satellite.System);
}
