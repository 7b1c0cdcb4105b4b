using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>What real phase says of the laws of GLONASS, Galileo and BeiDou, and of a turn that went the other way.</summary>
public class RealSystemsTests
{
    /// <summary>The rate is that of Dilssner et al. 2011.</summary>
    [Fact]
    public void GLONASS_M_slews_through_its_shadows_at_the_published_rate()
    {
        var shadows = TrackingDay.Of("2020-303").Whole.Rates.Where(row => row.Satellite?.System == 'R').ToList();
        int better = shadows.Count(row => row.Misfit < 0.7 * row.MisfitNominal);
        List<double> ratesDegS = [.. shadows.Where(row => row.Quality == Quality.Ok).Select(row => row.MaxRateDegS).Order()];
        double medianDegS = (ratesDegS[(ratesDegS.Count - 1) / 2] + ratesDegS[ratesDegS.Count / 2]) / 2;
        Check.Report(
            $"GLONASS-M: {better} of {shadows.Count} shadows under 0.7 of nominal's misfit; {ratesDegS.Count} rates ok, "
                + $"{ratesDegS[0]:F3} to {ratesDegS[^1]:F3}, median {medianDegS:F4}"
        );
        Assert.True(better >= 10 && ratesDegS.Count >= 5);
        Assert.Equal(0.25, medianDegS, 0.03);
    }

    [Fact]
    public void Galileos_laws_beat_nominal_yaw()
    {
        var both = TrackingDay.Of("2016-002").Whole.Rates.Concat(TrackingDay.Of("2016-005").Whole.Rates);
        var seen = both.Where(row => row.Satellite?.System == 'E' && row.Stations > 0).ToList();
        static double Gain(IEnumerable<YawRate> rows) => rows.Sum(row => row.NominalSigmas * Math.Abs(row.NominalSigmas));
        foreach (var alike in seen.GroupBy(row => (row.Law, row.Kind)))
            Check.Report(
                $"Galileo, {alike.Key}: {alike.Count(row => row.NominalSigmas > 0)} of {alike.Count()} better, chi-square "
                    + $"{Gain(alike):F0} lower; {alike.Count(row => row.Misfit < row.MisfitNominal)} by the plain misfit"
            );
        Assert.True(seen.Count(row => row.NominalSigmas > 0) > seen.Count / 2);
        Assert.True(seen.Count(row => row.Misfit < row.MisfitNominal) > seen.Count / 2);
        Assert.All(seen.GroupBy(row => row.Law), law => Assert.True(Gain(law) > 5 * 5, law.Key));

        // None was in doubt, so each way that is claimed must be the law's: at noon it turns against the sign of beta.
        var claimed = seen.FindAll(row => row.Way != TurnWay.None);
        Assert.NotEmpty(claimed);
        Assert.All(claimed, row => Assert.Equal(row.BetaDeg < 0 == (row.Kind == TurnKind.Noon), row.Way == TurnWay.Positive));
    }

    [Fact]
    public void G24_went_the_other_way_and_attitude_with_its_rate_file_follows_the_observed_yaw()
    {
        var (day, g24) = (TrackingDay.Of("2016-002"), new SatelliteId('G', 24));
        var row = TrackingDay.Turn(day.Whole, "G24", "2016-01-02T22:00");
        using var scratch = new Scratch();
        using (var writer = new StreamWriter(scratch["rates.csv"]))
            YawRateFile.Write(writer, day.Whole.Rates);
        var plain = new AttitudeModel(day.Orbits);
        var measured = new AttitudeModel(day.Orbits, new() { Rates = YawRateFile.Load(scratch["rates.csv"]) });
        var middle = Epoch.Parse("2016-01-02T22:00");
        Assert.Equal((TurnWay.Positive, Quality.Ok), (row.Way, row.Quality));
        Assert.True(plain.At(g24, middle) is { YawRateDegS: < 0, Quality: Quality.Ambiguous });
        Assert.True(measured.At(g24, middle) is { YawRateDegS: > 0, Quality: Quality.Ok });

        var observed = day.Whole.ObservedYaw
            .Where(yaw => yaw.Satellite == g24 && yaw.Quality == Quality.Ok && yaw.Time > row.Start && yaw.Time < row.End)
            .ToList();
        double RmsDeg(AttitudeModel model) =>
            Math.Sqrt(observed.Average(yaw => Math.Pow(Check.Apart(yaw.YawDeg, model.At(g24, yaw.Time).YawDeg), 2)));
        double sigmaDeg = Math.Sqrt(observed.Average(yaw => yaw.SigmaDeg * yaw.SigmaDeg));
        Check.Report(
            $"G24: the other way by {row.WaySigmas:F1} sigma, misfit {row.Misfit:F2}; {observed.Count} observed yaws of sigma "
                + $"{sigmaDeg:F0} are {RmsDeg(measured):F1} degrees rms from the measured turn, {RmsDeg(plain):F0} from the plain"
        );
        Assert.True(observed.Count > 50 && RmsDeg(measured) < 1.5 * sigmaDeg && RmsDeg(plain) > 90);
    }

    /// <summary>Only C07 and C10 had a beta under the published limit of 4 degrees.</summary>
    [Fact]
    public void BeiDou_2_flies_orbit_normal_only_at_small_beta()
    {
        var decided = TrackingDay.Of("2020-001").Whole.Rates.Where(row => row.Satellite?.System == 'C' && row.WayIsMeasured);
        var bySatellite = decided.ToLookup(row => $"{row.Satellite}");
        foreach (var own in bySatellite.OrderBy(own => own.Key, StringComparer.Ordinal))
            Check.Report($"{own.Key}: {string.Join(", ", own.Select(row => $"{row.Way} by {row.WaySigmas:F0}"))}");
        void Flies(TurnWay way, params string[] satellites) =>
            Assert.All(satellites, satellite => Assert.Equal([way], bySatellite[satellite].Select(row => row.Way).Distinct()));
        Flies(TurnWay.OrbitNormal, "C07", "C10");
        Flies(TurnWay.Nominal, "C06", "C08", "C09", "C11", "C12", "C13", "C14", "C16");
        Flies(TurnWay.OrbitNormal, "C01", "C02", "C03", "C05");
    }

    [Fact]
    public void No_mode_is_claimed_for_a_block_that_has_none()
    {
        var options = new EstimateOptions { Model = new() { Profile = ModelProfile.OrbitNormal } };
        var day = TrackingDay.Of("2010-004");
        Assert.Empty(day.Run(day.Stations, options).Rates);
    }

    /// <summary>Three stations allow R17 a second answer here, which a slew of 0.25 deg/s cannot have reached.</summary>
    [Fact]
    public void An_observed_yaw_that_jumps_is_ambiguous()
    {
        var (from, to) = (Epoch.Parse("2020-10-29T12:29"), Epoch.Parse("2020-10-29T12:34"));
        var jumped = TrackingDay.Of("2020-303").Whole.ObservedYaw
            .Where(yaw => $"{yaw.Satellite}" == "R17" && yaw.Time > from && yaw.Time < to)
            .ToList();
        Assert.Contains(jumped, yaw => Check.Apart(yaw.YawDeg, yaw.ModelYawDeg) > 90);
        Assert.DoesNotContain(jumped, yaw => Check.Apart(yaw.YawDeg, yaw.ModelYawDeg) > 90 && yaw.Quality == Quality.Ok);
    }

    /// <summary>Block IIF's slow turn fits a GLONASS-M shadow better than nominal yaw does, but far from well.</summary>
    [Fact]
    public void A_law_that_does_not_fit_is_never_ok_and_its_rows_are_not_used()
    {
        var (day, r18) = (TrackingDay.Of("2016-002"), new SatelliteId('R', 18));
        var right = TrackingDay.Turn(day.Whole, "R18", "2016-01-02T01:40");
        using var scratch = new Scratch();
        string catalog = $"# gnssyaw catalog 1\ndate 2016-02-01 test\nprn R18 {right.Svn} GLO-M 2015-01-01 -\n"
            + $"steers {right.Svn} 2015-01-01 GPS-IIF test\nend\n";
        var wrong = new ModelOptions { Catalog = SatelliteCatalog.Load(scratch.Write("catalog.txt", catalog)) };
        var estimate = day.Run(day.Stations, new() { Model = wrong, ChooseSatellites = _ => [r18] });
        var row = TrackingDay.Turn(estimate, "R18", "2016-01-02T01:40");
        Assert.Equal((Quality.Ok, Quality.Weak, false), (right.Quality, row.Quality, row.IsUsable));
        Assert.True(row.Misfit > 3 && row.Misfit < row.MisfitNominal);
        Assert.Contains(estimate.Notes, note => note.Contains("does not follow the law for R18"));
    }

    [Fact]
    public void GLONASS_channels_found_from_phase_and_code_are_those_of_the_metadata()
    {
        using var reader = LineReader.Open(TrackingDay.Of("2016-005").Stations[0]);
        var (file, time) = (ObservationReader.Read(reader, "R"), Epoch.Parse("2016-01-05T12:00"));
        var metadata = SatelliteCatalog.Load(ReferenceData.Data("metadata/igs_satellite_metadata.snx"));
        var measured = new GlonassChannels([], SatelliteCatalog.BuiltIn, time).Of(file.Occupations[0].Epochs);
        Assert.True(measured.Count > 20);
        Assert.All(measured, entry => Assert.Equal(metadata.GlonassChannel(SatelliteId.FromIndex(entry.Key), time), entry.Value));

        // Without data, another station's header tells the channel, or else the metadata.
        int r01 = new SatelliteId('R', 1).Index;
        Assert.Equal(1, new GlonassChannels([], metadata, time).Of([])[r01]);
        Assert.Equal(-3, new GlonassChannels([new() { Channels = { [r01] = -3 } }], metadata, time).Of([])[r01]);
    }
}
