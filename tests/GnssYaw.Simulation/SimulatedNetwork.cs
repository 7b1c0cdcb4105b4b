using System.Text;
using GnssYaw.Estimation;
using static System.FormattableString;

namespace GnssYaw.Simulation;

/// <summary>
/// Writes a simulated day as RINEX, SP3 and ANTEX files. The noise is set to give residuals like those of real stations, and is
/// shaped differently from the estimator's noise model. Only the tide, the dry delay and the wind-up formula are shared with it.
/// </summary>
public sealed class SimulatedNetwork
{
    private const double Light = 299_792_458, F1 = 1575.42e6, F2 = 1227.60e6, StepS = 30;
    private const int Epochs = 2880;

    private static readonly Vector3D AntennaM = new(0.279, 0, 2.5);

    private readonly SimulatedDay day;
    private readonly (BodyAxes Axes, Vector3D OrbitErrorM, double ClockM)[][] satellites;
    private readonly SolidTide[] tides;

    private SimulatedNetwork(SimulatedDay day, Random random)
    {
        this.day = day;
        tides = [.. Enumerable.Range(0, Epochs).Select(epoch => new SolidTide(TimeS(epoch)))];
        satellites = [.. day.Orbits.Select(orbit =>
        {
            // The orbit product is wrong by 2.5 cm once per revolution. The clock wanders by 10 cm in an hour.
            Vector3D cosM = Normal3(random) * 0.02, sinM = Normal3(random) * 0.02;
            double clockM = Normal(random) * 3e4, driftMS = Normal(random) * 1e-3;
            return Enumerable.Range(0, Epochs + 1).Select(epoch =>
            {
                        var (axes, (sin, cos)) = (
                            orbit.StateAt(TimeS(epoch)).AxesAt(day.YawDeg(orbit, TimeS(epoch))),
                            Math.SinCos(2 * Math.PI * epoch * StepS / orbit.PeriodS)
                        );
                return (axes, (cosM * cos) + (sinM * sin), clockM += (driftMS * StepS) + (0.01 * Normal(random)));
            }).ToArray();
        })];
    }

    /// <summary>Fills a folder with orbit.sp3, antennas.atx and obs/, for stations spread evenly over the globe.</summary>
    public static void Write(string folder, SimulatedDay day, int stations, int seed)
    {
        var random = new Random(seed);
        var network = new SimulatedNetwork(day, random);
        Directory.CreateDirectory(Path.Join(folder, "obs"));
        File.WriteAllText(
            Path.Join(folder, "orbit.sp3"),
            Sp3Text.Of(day.Orbits, day.Start, 97, clockUs: (s, epoch) =>
                (network.satellites[s][30 * epoch].ClockM + (0.02 * Normal(random))) / Light * 1e6
            )
        );
        File.WriteAllText(Path.Join(folder, "antennas.atx"), Antex(day));
        Parallel.For(0, stations, i =>
        {
            double latitude = Math.Asin(0.95 * (((2.0 * i) + 1) / stations - 1));
            var positionM =
                new Vector3D(Math.Cos(latitude), 0, Math.Sin(latitude) * (1 - Earth.Flattening)).RotatedAboutZ(2.399963 * i)
                * (Earth.RadiusM + 300);
            File.WriteAllText(
                Path.Join(folder, "obs", Invariant($"S{i:D3}.rnx")),
                network.Rinex(Invariant($"S{i:D3}"), new(positionM), new((seed * 1000) + i))
            );
        });
    }

    private static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private static Vector3D Normal3(Random random) => new(Normal(random), Normal(random), Normal(random));

    private static double Markov(double value, double correlationS, double sigma, Random random) =>
        (value * Math.Exp(-StepS / correlationS)) + (sigma * Math.Sqrt(1 - Math.Exp(-2 * StepS / correlationS)) * Normal(random));

    private static string Line(string text, string label) => $"{text,-60}{label}\n";

    private static string Antex(SimulatedDay day)
    {
        static string Entry(string id, Vector3D offsetM) =>
            Line("", "START OF ANTENNA")
            + Line(id, "TYPE / SERIAL NO")
            + string.Concat(
                new[] { "   G01", "   G02" }.Select(band =>
                    Line(band, "START OF FREQUENCY")
                    + Line(
                        Invariant($"{offsetM.X * 1000,10:F2}{offsetM.Y * 1000,10:F2}{offsetM.Z * 1000,10:F2}"),
                        "NORTH / EAST / UP"
                    )
                    + Line(band, "END OF FREQUENCY")
                )
            )
            + Line("", "END OF ANTENNA");
        return Line("     1.4            G", "ANTEX VERSION / SYST")
            + Line("SIMULATED", "COMMENT")
            + Line("", "END OF HEADER")
            + Entry("SIMULATED       NONE", default)
            + string.Concat(day.Orbits.Select(orbit => Entry($"BLOCK IIA           {orbit.Satellite}", AntennaM)));
    }

    private double TimeS(int epoch) => day.Start.GpsSeconds + (epoch * StepS);

    private string Rinex(string name, Site site, Random random)
    {
        var text = new StringBuilder(
            Line("     3.04           OBSERVATION DATA    G", "RINEX VERSION / TYPE")
                + Line("SIMULATED", "COMMENT")
                + Line(name, "MARKER NAME")
                + Line($"{"",20}SIMULATED       NONE", "ANT # / TYPE")
                + Line("G    4 C1W L1W C2W L2W", "SYS / # / OBS TYPES")
                + Line("", "END OF HEADER")
        );
        var (troposphere, signals) = (new Troposphere(site, day.Start), new Signal?[day.Orbits.Count]);
        double quality = 0.7 + (0.8 * random.NextDouble()), multipathS = 60 + (200 * random.NextDouble());
        double clockS = 3e-4 * Normal(random), wetM = 0.1 * random.NextDouble(), northM = 0, eastM = 0;
        for (int epoch = 0; epoch < Epochs; epoch++)
        {
            (clockS, wetM) = (clockS + (1e-8 * Normal(random)), wetM + (0.005 * Math.Sqrt(StepS / 3600) * Normal(random)));
            (northM, eastM) = (Markov(northM, 20_000, 5e-4, random), Markov(eastM, 20_000, 5e-4, random));
            var (lines, stationM) = (new List<string>(), site.PositionM + tides[epoch].DisplacementM(site.PositionM));
            for (int s = 0; s < signals.Length; s++)
            {
                if (Range(s, epoch, site, stationM, clockS) is not var (rangeM, toward))
                {
                    signals[s] = null;
                    continue;
                }

                double sin = toward.Dot(site.Up), scale = quality * Math.Pow(sin, -0.8);
                var signal = signals[s] ??= new()
                {
                    Cycles1 = random.Next(-99, 99),
                    Cycles2 = random.Next(-99, 99),
                    SlowM = 0.002 * Normal(random),
                };
                (signal.FastM, signal.SlowM) = (
                    Markov(signal.FastM, multipathS, 0.0025, random),
                    Markov(signal.SlowM, 2400, 0.002, random)
                );
                signal.WindUp = Site.Unwound(site.WindUpCycles(satellites[s][epoch].Axes, toward), signal.WindUp);
                if (random.Next(2000) == 0)
                    (signal.Cycles1, signal.Cycles2) = (signal.Cycles1 + 1, signal.Cycles2 + random.Next(3));
                rangeM +=
                    troposphere.DelayM(sin)
                    + (wetM / Math.Sqrt((sin * sin) + 0.0012))
                    + (((northM * toward.Dot(site.North)) + (eastM * toward.Dot(site.East))) / ((sin * sin) + 0.003));
                double phaseM =
                    rangeM
                    + (scale * (signal.FastM + signal.SlowM + (0.002 * Normal(random))))
                    + (random.Next(2000) == 0 ? 0.3 : 0);
                double ionosphereM =
                        (3 + (2 * Math.Sin((epoch * 0.00218) + site.Up.X))) / Math.Sqrt(1 - (0.89 * (1 - (sin * sin)))),
                    ratio = F1 * F1 / (F2 * F2);
                lines.Add(
                    Invariant(
                        $"{day.Orbits[s].Satellite}{rangeM + ionosphereM + (0.25 * scale * Normal(random)),14:F3}  {((phaseM - ionosphereM) * F1 / Light) + signal.WindUp + signal.Cycles1,14:F3}  "
                    )
                        + Invariant(
                            $"{rangeM + (ratio * ionosphereM) + (0.25 * scale * Normal(random)),14:F3}  {((phaseM - (ratio * ionosphereM)) * F2 / Light) + signal.WindUp + signal.Cycles2,14:F3}\n"
                        )
                );
            }

            text.Append(
                    Invariant(
                        $"> {Epoch.FromGpsSeconds(TimeS(epoch)).ToDateTime():yyyy MM dd HH mm ss}.0000000  0{lines.Count,3}\n"
                    )
                )
                .AppendJoin("", lines);
        }

        return text.ToString();
    }

    /// <summary>
    /// The distance with both clocks, by the Earth-fixed route: the Earth's rotation enters as the Sagnac term. Null if not
    /// in view.
    /// </summary>
    private (double RangeM, Vector3D Toward)? Range(int s, int epoch, Site site, Vector3D stationM, double clockS)
    {
        var (axes, orbitErrorM, satelliteClockM) = satellites[s][epoch];
        if (((-axes.Z * 2.66e7) - stationM).Unit.Dot(site.Up) < 0.1)
            return null;

        // A double holds the time to a quarter microsecond only, so the last fraction is applied through the velocity.
        var state = day.Orbits[s].StateAt(TimeS(epoch) - 0.078125);
        Vector3D sentM = default, velocityMS = state.InertialVelocityMS - Earth.CarriedVelocityMS(state.PositionM);
        double rangeM = 2.3e7;
        for (int i = 0; i < 3; i++)
        {
            sentM =
                state.PositionM
                + (velocityMS * (0.078125 - clockS - (rangeM / Light)))
                + orbitErrorM
                + axes.ToEarthFixed(AntennaM);
            rangeM = (sentM - stationM).Length + (Earth.RotationRadS * ((sentM.X * stationM.Y) - (sentM.Y * stationM.X)) / Light);
        }

        double relativityM = 2 * state.PositionM.Dot(state.InertialVelocityMS) / Light;
        return (rangeM + (Light * clockS) - satelliteClockM + relativityM, (sentM - stationM).Unit);
    }

    private sealed class Signal
    {
        public double Cycles1 { get; set; }

        public double Cycles2 { get; set; }

        public double FastM { get; set; }

        public double SlowM { get; set; }

        public double WindUp { get; set; }
    }
}
