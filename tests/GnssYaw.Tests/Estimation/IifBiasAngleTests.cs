using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>
/// Weighs GYM95's bias angle on every Block IIF turn of the real days. Both laws meet the same sightings, each at its own best
/// rate. The share is how much of the angle the phase shows: 0 for the published law, 1 for the whole angle.
/// </summary>
public class IifBiasAngleTests
{
    private static readonly string[] Days = ["2016-002", "2016-005", "2020-001", "2020-303"];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_pooled_evidence_is_as_documented(bool networkHasAngle)
    {
        Assert.SkipUnless(ReferenceData.LongTests, "A long test.");
        List<Weighed> turns = [.. Days.SelectMany(day => Weigh(TrackingDay.Of(day), networkHasAngle))];
        foreach (var alike in turns.GroupBy(turn => (BetaSign: Math.Sign(turn.Plain.BetaDeg), turn.Plain.Kind)))
            Pool($"{alike.Key}", [.. alike]);
        var positive = Pool("positive beta", turns.FindAll(turn => turn.Plain.BetaDeg > 0));
        var negative = Pool("negative beta", turns.FindAll(turn => turn.Plain.BetaDeg < 0));
        foreach (var (plain, angled, _, _) in turns.Where(turn => turn.Plain.IsMeasurement))
            Check.Report($"{plain.Satellite} {plain.Start.RoundedToSecond()}: {plain.MaxRateDegS:F4} -> {angled.MaxRateDegS:F4}");
        Assert.True(positive.Share > 5 * positive.Sigma && Math.Abs(positive.Share - 1) < 3 * positive.Sigma);
        Assert.True(negative.Share < 3 * negative.Sigma, "Negative beta now supports the angle too: make it the default.");
    }

    /// <summary>The sigma grows where the turns scatter by more than their own.</summary>
    private static (double Share, double Sigma) Pool(string name, List<Weighed> turns)
    {
        double weight = turns.Sum(turn => turn.Weight), share = turns.Sum(turn => turn.Weight * turn.Share) / weight;
        double scatter = turns.Sum(turn => turn.Weight * Math.Pow(turn.Share - share, 2)) / Math.Max(1, turns.Count - 1);
        double sigma = Math.Sqrt(Math.Max(1, scatter) / weight);
        Check.Report(
            $"bias angle, {name}: {turns.Count} turns, {turns.Count(turn => turn.Gain > 0)} better, chi-square "
                + $"{turns.Sum(turn => turn.Gain):F1} lower, share {share:F2} +- {sigma:F2}, scatter {Math.Sqrt(scatter):F2}"
        );
        return (share, sigma);
    }

    private static IEnumerable<Weighed> Weigh(TrackingDay day, bool networkHasAngle)
    {
        var options = new EstimateOptions
        {
            Model = new() { IifBiasAngle = networkHasAngle },
            ChooseSatellites = all => all.Where(id => id.System == 'G'),
        };
        List<InputFile> files = [.. day.Stations.Select(path => new InputFile(path))];
        var network = new PhaseEstimate(files, day.Orbits, day.Antennas, options, new(_ => { }, CancellationToken.None));
        var other = new AttitudeModel(day.Orbits, new() { IifBiasAngle = !networkHasAngle });
        foreach (var own in network.Candidates.Where(candidate => candidate.Track.Spacecraft.Block == "GPS-IIF"))
        {
            double centreS = own.Prior.Pass.CentreS;
            var rival = TurnCandidate.In(other, own.Satellite, centreS, centreS + 1, TurnCandidate.Feasible).FirstOrDefault();
            var evidence = new PhaseEvidence(network.LinksOf(own));
            if (rival is not null && Compare(networkHasAngle ? rival : own, networkHasAngle ? own : rival, evidence) is { } turn)
                yield return turn;
        }
    }

    private static Weighed? Compare(TurnCandidate plain, TurnCandidate angled, PhaseEvidence evidence)
    {
        YawRate? without = new TurnFit(plain, evidence).Row, with = new TurnFit(angled, evidence).Row;
        if (without is not { Stations: > 0 } || with is null)
            return null;
        RateSearch plainSearch = new(plain, evidence), angledSearch = new(angled, evidence);
        Trial plainBest = plainSearch.Bests[0], angledBest = angledSearch.Bests[0];
        double[] plainDeg = plainSearch.YawsDeg(plainBest.Solved), angledDeg = angledSearch.YawsDeg(angledBest.Solved);
        double fromS = without.Start.GpsSeconds, toS = without.End.GpsSeconds;
        double factor = Math.Min(evidence.VarianceFactor(plainDeg, fromS, toS), evidence.VarianceFactor(angledDeg, fromS, toS));
        double separation = plainSearch.Separation(plainDeg, angledDeg);
        return new(without, with, (plainBest.ChiSquare - angledBest.ChiSquare) / factor, separation * separation / factor);
    }

    /// <param name="Plain">The row without the angle.</param>
    /// <param name="Angled">The row with it.</param>
    /// <param name="Gain">How much the angle lowers the chi-square.</param>
    /// <param name="Weight">What the gain would be if the angle were true and there were no noise.</param>
    private sealed record Weighed(YawRate Plain, YawRate Angled, double Gain, double Weight)
    {
        public double Share => (1 + (Gain / Weight)) / 2;
    }
}
