using System.Globalization;
using System.Text;

namespace GnssYaw.Tests;

public class FastPathTests
{
    [Theory]
    [InlineData(null, null)]
    [InlineData(null, YawBias.OppositeBeta)]
    [InlineData("com18823.sp3", null)]
    [InlineData("COD0MGXFIN_20230500000_01D_05M_ORB.SP3.gz", null)]
    [InlineData("WUM0MGXFIN_20200010000_01D_15M_ORB.SP3.gz", null)]
    public void Written_quaternions_are_those_of_single_queries(string? orbit, YawBias? bias)
    {
        using var scratch = new Scratch();
        var model = new AttitudeModel(
            OrbitSet.Load(orbit is null ? ReferenceData.Sample("eclipse-season.sp3") : ReferenceData.Orbit(orbit)),
            new() { Bias = bias }
        );
        using (var stream = File.Create(scratch["a.obx"]))
            OrbexFile.Write(stream, model, model.Orbits.Start, model.Orbits.Reach, 100);
        var records = OrbexFile.Load(scratch["a.obx"]).Records;
        Assert.Equal(
            Check
                .Epochs(model.Orbits.Start, model.Orbits.Reach, 100)
                .Sum(time => model.Orbits.Satellites.Count(id => model.TryAt(id, time, out _))),
            records.Count
        );
        double worstDeg = records.Max(record =>
        {
            var (fast, scalar) = (record.Quaternion.ToAxes(), model.At(record.Satellite, record.Time).Axes);
            return Math.Max(fast.X.AngleToDeg(scalar.X), fast.Z.AngleToDeg(scalar.Z));
        });
        Assert.InRange(worstDeg, 0, 1e-9);
    }

    [Fact]
    public void Numbers_are_written_as_the_framework_writes_them()
    {
        var random = new Random(1);
        byte[] field = new byte[Digits.UnitFieldWidth];
        foreach (
            double value in Enumerable
                .Range(0, 100_000)
                .Select(i => random.Between(-1, 1) * Math.Pow(0.1, i % 9))
                .Concat([0, 1, -1, 0.9999999999999999, 0.99999999, 1e-16])
        )
        {
            Digits.WriteUnit(value, field);
            Assert.Equal(value, double.Parse(Encoding.ASCII.GetString(field), CultureInfo.InvariantCulture), 2.3e-16);
            Assert.Equal(
                (value * 1000)
                    .ToString("F5", CultureInfo.InvariantCulture)
                    .Replace("-0.00000", "0.00000", StringComparison.Ordinal),
                Digits.Fixed(value * 1000, 5)
            );
        }
    }

    [Fact]
    public void A_field_of_six_decimals_is_read_as_the_framework_reads_it_or_left_to_the_slow_way()
    {
        const NumberStyles Plain = NumberStyles.Float & ~NumberStyles.AllowExponent;
        var random = new Random(3);
        for (int i = 0; i < 200_000; i++)
        {
            double number = random.Between(-0.9, 0.9) * Math.Pow(10, i % 7);
            byte[] field = Encoding.ASCII.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{number,14:F6}"));
            Assert.True(Digits.TryReadSixDecimals(field, out double value));
            Assert.Equal(double.Parse(field, CultureInfo.InvariantCulture), value);

            field[random.Next(14)] = " -+.*E/:07"u8[random.Next(10)];
            if (Digits.TryReadSixDecimals(field, out value))
                Assert.Equal(double.Parse(field, Plain, CultureInfo.InvariantCulture), value);
        }
    }

    [Theory]
    [InlineData(0, 0, "0")]
    [InlineData(-0.000004, 5, "0.00000")]
    [InlineData(-0.000006, 5, "-0.00001")]
    [InlineData(9.999996, 5, "10.00000")]
    [InlineData(999.99999, 5, "999.99999")]
    [InlineData(-999.999996, 5, "-1000.00000")]
    [InlineData(9.9999999, 7, "9.9999999")]
    [InlineData(9_999_999.9, 1, "9999999.9")]
    [InlineData(100.001, 3, "100.001")]
    [InlineData(double.NaN, 3, "")]
    [InlineData(double.NegativeInfinity, 3, "")]
    public void Numbers_at_the_edge_of_eight_digits_keep_every_digit(double value, int decimals, string expected) =>
        Assert.Equal(expected, Digits.Fixed(value, decimals));

    [Fact]
    public void Numbers_of_any_size_and_decimals_are_written_as_the_framework_writes_them()
    {
        var random = new Random(2);
        for (int i = 0; i < 200_000; i++)
        {
            int decimals = i % 9;
            double units = Math.Ceiling(Math.Pow(10, random.Between(0, 11))) + random.Between(-0.4, 0.4);
            double value = (i % 2 == 0 ? units : -units) / Math.Pow(10, decimals);
            Assert.Equal(value.ToString($"F{decimals}", CultureInfo.InvariantCulture), Digits.Fixed(value, decimals));
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData("com18823.sp3")]
    [InlineData("WUM0MGXFIN_20200010000_01D_15M_ORB.SP3.gz")]
    public void Satellites_that_share_an_instant_get_the_values_of_single_queries(string? orbit)
    {
        var model = new AttitudeModel(
            OrbitSet.Load(orbit is null ? ReferenceData.Sample("eclipse-season.sp3") : ReferenceData.Orbit(orbit)));
        var (instant, compared) = (new SharedInstant(), 0);
        foreach (var time in Check.Epochs(model.Orbits.Start, model.Orbits.Reach, 250))
        {
            foreach (var id in model.Orbits.Satellites)
            {
                if (model.TrackAt(id, time.GpsSeconds) is not { } track)
                    continue;
                var (single, shared) = (model.At(id, time), track.Sample(time.GpsSeconds, instant));
                Assert.Equal(
                    (single.YawDeg, single.BetaDeg, single.MuDeg, single.SigmaDeg, single.Quality),
                    (shared.YawDeg, shared.BetaDeg, shared.MuDeg, shared.SigmaDeg, shared.Quality));
                compared++;
            }
        }

        Assert.True(compared > 1000);
    }

    [Theory]
    [InlineData("com18823.sp3")]
    [InlineData("COD0MGXFIN_20240900000_01D_05M_ORB.SP3.gz")]
    public void Each_profiles_count_of_agreeing_records_is_that_of_a_comparison_with_it(string orbit)
    {
        using var scratch = new Scratch();
        var orbits = OrbitSet.Load(ReferenceData.Orbit(orbit));
        using (var stream = File.Create(scratch["a.obx"]))
            OrbexFile.Write(stream, new(orbits, new() { Profile = ModelProfile.Code }), orbits.Start, orbits.End, 120);
        var records = OrbexFile.Load(scratch["a.obx"]).Records;
        var fits = AttitudeComparison.Of(records, new(orbits)).Comparer.Fits!;
        foreach (var profile in Enum.GetValues<ModelProfile>())
        {
            var rows = AttitudeComparison.Of(records, new(orbits, new() { Profile = profile })).Rows;
            Assert.Equal(rows.Where(row => row.Satellite is null).Sum(row => row.All.Within1Deg), fits.Agreeing(profile));
        }
    }

    [Fact]
    public void A_long_run_in_windows_gives_the_answers_of_all_files_at_once()
    {
        using var scratch = new Scratch();
        var start = Epoch.Parse("2016-02-01");
        SimulatedOrbit[] orbits =
        [
            SimulatedOrbit.WithSunAt(new('G', 1), start.AddSeconds(7e5), 0, 0),
            SimulatedOrbit.WithSunAt(new('C', 8), start.AddSeconds(7e5), 0, 0) with
            {
                AxisM = 42_164_000,
            },
        ];
        string[] paths =
        [
            .. Enumerable
                .Range(0, 20)
                .Where(day => day != 15)
                .Select(day => scratch.Write($"{day}.sp3", Sp3Text.Of(orbits, start.AddSeconds(day * 86_400), 96))),
        ];
        var (whole, archive) = (new AttitudeModel(OrbitSet.Load(paths)), new OrbitArchive(paths, positionsPerWindow: 300));
        var windows = archive.Windows(archive.Start, archive.End).ToList();
        Assert.Equal(10, windows.Count);
        Assert.Equal(windows.Skip(1).Select(window => window.From), windows.SkipLast(1).Select(window => window.Before));
        foreach (var window in windows)
        {
            var part = new AttitudeModel(window.Orbits);
            foreach (
                var (id, time) in archive.Satellites.SelectMany(id =>
                    Check.Epochs(window.From, window.Before.AddSeconds(-1), 300).Select(time => (id, time))
                )
            )
            {
                Assert.Equal(whole.TryAt(id, time, out var expected), part.TryAt(id, time, out var actual));
                Assert.Equal((expected.Regime, expected.Quality), (actual.Regime, actual.Quality));
                Check.Angle(expected.YawDeg, actual.YawDeg, 1e-5);
            }
        }
    }
}
