using System.Numerics;

namespace GnssYaw.Tests;

public class CorrectionTests
{
    public const string Antex = """
             1.4            M                                       ANTEX VERSION / SYST
        A                                                           PCV TYPE / REFANT
        Made up for a test.                                         COMMENT
                                                                    END OF HEADER
                                                                    START OF ANTENNA
        BLOCK IIA           G10                 G040      1996-041A TYPE / SERIAL NO
             0.0  10.0   5.0                                        ZEN1 / ZEN2 / DZEN
          1996     7    16     0     0    0.0000000                 VALID FROM
           G01                                                      START OF FREQUENCY
            300.00     20.00   2000.00                              NORTH / EAST / UP
           NOAZI    0.00    1.00    2.00
           G01                                                      END OF FREQUENCY
           G02                                                      START OF FREQUENCY
            300.00     20.00   1000.00                              NORTH / EAST / UP
           NOAZI    0.00    1.00    2.00
           G02                                                      END OF FREQUENCY
                                                                    END OF ANTENNA

        """;

    private static readonly SatelliteId G10 = new('G', 10);
    private static readonly AttitudeModel Model = new(OrbitSet.Load(ReferenceData.Sample("eclipse-season.sp3")));

    /// <summary>A station that sees the first shadow from the side.</summary>
    private static readonly Vector3D StationM =
        (Model.At(G10, Model.Events(G10)[0].Start).State.PositionM.Unit + new Vector3D(0.2, 0.3, 0.4)).Unit * 6_370_000;

    private static List<Correction> Corrections(double stepS, string antex = Antex, int? band = null, double fromS = 0)
    {
        using var scratch = new Scratch();
        return
        [
            .. new StationCorrections(Model, AntennaModels.Load(scratch.Write("a.atx", antex)), StationM, band).For(
                G10,
                Samples.Day.AddSeconds(fromS),
                Model.Orbits.End,
                stepS
            ),
        ];
    }

    /// <summary>
    /// The field of the crossed dipoles x + iy, less its part along the ray, induces a voltage in the receiver's crossed dipoles.
    /// Only its right-handed part carries the signal, and the phase of that voltage is the wind-up.
    /// </summary>
    [Fact]
    public void Wind_up_is_the_phase_of_a_circularly_polarised_field_between_the_antennas()
    {
        var (site, series) = (new Site(StationM), Corrections(30));
        double? wholeCycles = null;
        (double cycles, Epoch last) = (0, default);
        foreach (var correction in series)
        {
            var sample = Model.At(G10, correction.Time);
            Vector3D ray = (StationM - sample.State.PositionM).Unit, e1 = ray.Cross(new(0.3, 0.5, 0.8)).Unit, e2 = ray.Cross(e1);
            Complex RightHanded(Vector3D a, Vector3D b) =>
                new Complex(a.Dot(e1), b.Dot(e1)) - (Complex.ImaginaryOne * new Complex(a.Dot(e2), b.Dot(e2)));
            double phase =
                (RightHanded(sample.Axes.X, sample.Axes.Y) * Complex.Conjugate(RightHanded(site.North, site.East))).Phase
                / (2 * Math.PI);
            cycles += Math.IEEERemainder(phase - cycles, 1);
            wholeCycles = correction.Time.SecondsSince(last) > 30 ? Math.Round(correction.WindUpCycles - cycles) : wholeCycles;
            Assert.Equal(cycles + wholeCycles!.Value, correction.WindUpCycles, 1e-9);
            last = correction.Time;
        }

        Assert.Contains(series, correction =>
            correction.Regime == Regime.Shadow && Math.Abs(correction.WindUpCycles - correction.WindUpNominalCycles) > 0.3
        );
    }

    [Theory]
    [InlineData(900, 0)]
    [InlineData(7200, 0)]
    [InlineData(30, 9000)]
    public void Any_step_and_start_give_the_same_values(double stepS, double fromS)
    {
        var coarse = Corrections(stepS, fromS: fromS);
        Assert.NotEmpty(coarse);
        Assert.Equal(Corrections(30).IntersectBy(coarse.Select(c => c.Time), c => c.Time), coarse);
    }

    [Theory]
    [InlineData(null, 2 + (1227.6 * 1227.6 / ((1575.42 * 1575.42) - (1227.6 * 1227.6))))]
    [InlineData(2, 1)]
    public void The_offset_is_the_change_in_distance(int? band, double upM) =>
        Assert.All(Corrections(600, band: band), correction =>
        {
            var sample = Model.At(G10, correction.Time);
            var centreM = sample.State.PositionM + (sample.Axes.X * 0.3) + (sample.Axes.Y * 0.02) + (sample.Axes.Z * upM);
            Assert.Equal(
                (centreM - StationM).Length - (sample.State.PositionM - StationM).Length,
                correction.AntennaOffsetM,
                1e-6
            );
        });

    [Fact]
    public void Repeated_lines_unknown_lines_and_RMS_sections_change_nothing()
    {
        string[] lines = Antex.Split('\n');
        string odd = string.Join(
            '\n',
            [
                .. lines[..5],
                lines[4],
                lines[5],
                .. lines[5..10],
                lines[9],
                "  12.5 what?".PadRight(60) + "NEW LABEL",
                .. lines[10..16],
                "   G01".PadRight(60) + "START OF FREQ RMS",
                "      9.00      9.00      9.00".PadRight(60) + "NORTH / EAST / UP",
                lines[10],
                "   G01".PadRight(60) + "END OF FREQ RMS",
                .. lines[16..],
            ]
        );
        Assert.Equal(Corrections(900), Corrections(900, odd));
    }

    [Fact]
    public void A_satellite_that_the_ANTEX_lacks_gets_empty_offsets_and_a_warning()
    {
        using var scratch = new Scratch();
        var run = Gnssyaw.Run(
            "corrections",
            ReferenceData.Sample("eclipse-season.sp3"),
            "--station",
            "-2000000,4000000,4530000",
            "--antex",
            scratch.Write("a.atx", Antex),
            "--step",
            "900"
        );
        Assert.All(run.Rows, row =>
            Assert.Equal((row["sat"] != "G10", true), (row["antenna_offset_m"] == "", row["windup_cycles"] != ""))
        );
        Assert.Equal(
            run.Rows.Select(row => row["time"] + row["sat"]).Order(StringComparer.Ordinal),
            run.Rows.Select(row => row["time"] + row["sat"])
        );
        Assert.Contains("G01, G21", Assert.Single(run.ErrorLines), StringComparison.Ordinal);
    }

    [Fact]
    public void A_real_ANTEX_is_read_by_spacecraft_and_date()
    {
        var antennas = AntennaModels.Load(ReferenceData.Data("antex/igs14_sats_only.atx.gz"));
        double OffsetXM(string prn, string date) =>
            antennas
                .OfSatellite(
                    SatelliteId.Parse(prn),
                    SatelliteCatalog.BuiltIn.Find(SatelliteId.Parse(prn), Epoch.Parse(date))!,
                    Epoch.Parse(date)
                )!
                .PhaseCentreFor('G')!
                .OffsetM.X;
        Assert.Equal(0.279, OffsetXM("G01", "2000-01-01"), 1e-9);
        Assert.Equal(0.394, OffsetXM("G01", "2015-01-01"), 1e-9);
    }
}
