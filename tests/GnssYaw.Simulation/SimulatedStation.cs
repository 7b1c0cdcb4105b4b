using System.Text;
using GnssYaw.Estimation;
using static System.FormattableString;
using static GnssYaw.Simulation.SimulatedClock;
using static GnssYaw.Simulation.SimulatedSatellite;

namespace GnssYaw.Simulation;

/// <summary>
/// One receiver's day as RINEX. The noise is set to give residuals like those of real stations, and is shaped differently from
/// the estimator's noise model. Only the tide, the dry delay and the wind-up formula are shared with the estimator.
/// </summary>
internal sealed class SimulatedStation
{
    private const double Light = 299_792_458;

    private readonly SimulatedSatellite[] satellites;
    private readonly Site site;
    private readonly Random random;
    private readonly Troposphere troposphere;
    private readonly Signal?[] signals;
    private readonly double quality, multipathS;
    private double clockS, wetM, northM, eastM;

    public SimulatedStation(SimulatedSatellite[] satellites, Site site, Random random)
    {
        (this.satellites, this.site, this.random, signals) = (satellites, site, random, new Signal?[satellites.Length]);
        troposphere = new(site, Epoch.FromGpsSeconds(satellites[0].TimeS(0)));
        (quality, multipathS) = (0.7 + (0.8 * random.NextDouble()), 60 + (200 * random.NextDouble()));
        (clockS, wetM) = (3e-4 * Normal(random), 0.1 * random.NextDouble());
    }

    /// <summary>How long after each half minute it observes.</summary>
    public int TagOffsetS { get; init; }

    public static string Line(string text, string label) => $"{text,-60}{label}\n";

    /// <summary>The header states no GLONASS channels, as many real ones do not.</summary>
    public string Rinex(string name, SolidTide[] tides)
    {
        var text = new StringBuilder(Line("     3.04           OBSERVATION DATA    M", "RINEX VERSION / TYPE"));
        text.Append(Line("SIMULATED", "COMMENT") + Line(name, "MARKER NAME"));
        text.Append(Line($"{"",20}SIMULATED       NONE", "ANT # / TYPE"));
        foreach (char system in satellites.Select(satellite => satellite.Orbit.Satellite.System).Distinct())
            text.Append(Line($"{system}    4 {TypesOf(system)}", "SYS / # / OBS TYPES"));
        text.Append(Line("", "END OF HEADER"));
        for (int epoch = 0; epoch < Epochs; epoch++)
        {
            (clockS, wetM) = (clockS + (1e-8 * Normal(random)), wetM + (0.005 * Math.Sqrt(StepS / 3600) * Normal(random)));
            (northM, eastM) = (Markov(northM, 20_000, 5e-4), Markov(eastM, 20_000, 5e-4));
            var stationM = site.PositionM + tides[epoch].DisplacementM(site.PositionM);
            List<string> lines = [.. satellites.Select((_, s) => Observe(s, epoch, stationM)).OfType<string>()];
            var tag = Epoch.FromGpsSeconds(satellites[0].TimeS(epoch) + TagOffsetS).ToDateTime();
            text.Append(Invariant($"> {tag:yyyy MM dd HH mm ss}.0000000  0{lines.Count,3}\n")).AppendJoin("", lines);
        }

        return text.ToString();
    }

    private static string TypesOf(char system) => system switch
    {
        'R' => "C1P L1P C2P L2P",
        'E' => "C1C L1C C5Q L5Q",
        'C' => "C1I L1I C6I L6I",
        'J' => "C1C L1C C2L L2L",
        _ => "C1W L1W C2W L2W",
    };

    private double Markov(double value, double correlationS, double sigma)
    {
        double kept = Math.Exp(-StepS / correlationS);
        return (value * kept) + (sigma * Math.Sqrt(1 - (kept * kept)) * Normal(random));
    }

    /// <summary>A satellite's line; null if it is not in view.</summary>
    private string? Observe(int s, int epoch, Vector3D stationM)
    {
        var satellite = satellites[s];
        if (((-satellite.At(epoch).Axes.Z * satellite.Orbit.AxisM) - stationM).Unit.Dot(site.Up) < 0.1)
        {
            signals[s] = null;
            return null;
        }

        var (rangeM, toward, axes) = Range(satellite, epoch, stationM);
        var signal = signals[s] = Advance(signals[s], site.WindUpCycles(axes, toward));
        double sin = toward.Dot(site.Up), scale = quality * Math.Pow(sin, -0.8);
        double gradientM = ((northM * toward.Dot(site.North)) + (eastM * toward.Dot(site.East))) / ((sin * sin) + 0.003);
        rangeM += troposphere.DelayM(sin) + (wetM / Math.Sqrt((sin * sin) + 0.0012)) + gradientM;
        double phaseM = rangeM + (scale * (signal.FastM + signal.SlowM + (0.002 * Normal(random))));
        phaseM += random.Next(2000) == 0 ? 0.3 : 0;
        double ionosphereM = (3 + (2 * Math.Sin((epoch * 0.00218) + site.Up.X))) / Math.Sqrt(1 - (0.89 * (1 - (sin * sin))));
        string CodeAndPhase(double hz, int cycles)
        {
            double delayM = ionosphereM * Math.Pow(1575.42e6 / hz, 2), codeM = rangeM + delayM + (0.25 * scale * Normal(random));
            return Invariant($"{codeM,14:F3}  {((phaseM - delayM) * hz / Light) + signal.WindUpCycles + cycles,14:F3}");
        }

        var (firstHz, secondHz) = satellite.Carriers;
        return $"{satellite.Orbit.Satellite}{CodeAndPhase(firstHz, signal.Cycles1)}  {CodeAndPhase(secondHz, signal.Cycles2)}\n";
    }

    /// <summary>Moves a signal's multipath and wind-up on by an epoch, and now and then lets it slip.</summary>
    private Signal Advance(Signal? signal, double windUpCycles)
    {
        signal ??= new(random.Next(-99, 99), random.Next(-99, 99), 0, 0.002 * Normal(random), 0);
        signal = signal with
        {
            FastM = Markov(signal.FastM, multipathS, 0.0025),
            SlowM = Markov(signal.SlowM, 2400, 0.002),
            WindUpCycles = Site.Unwound(windUpCycles, signal.WindUpCycles),
        };
        bool slips = random.Next(2000) == 0;
        return slips ? signal with { Cycles1 = signal.Cycles1 + 1, Cycles2 = signal.Cycles2 + random.Next(3) } : signal;
    }

    /// <summary>The distance with both clocks, on Earth-fixed axes: the Earth's rotation enters as the Sagnac term.</summary>
    private (double RangeM, Vector3D Toward, BodyAxes Axes) Range(SimulatedSatellite satellite, int epoch, Vector3D stationM)
    {
        // A double holds the time to a quarter microsecond only, so the last fraction is applied through the velocity.
        double roughTravelS = satellite.Orbit.AxisM < 4e7 ? 0.078125 : 0.125;
        var (axes, orbitErrorM, satelliteClockM) = satellite.At(epoch, TagOffsetS);
        var state = satellite.Orbit.StateAt(satellite.TimeS(epoch) + TagOffsetS - roughTravelS);
        Vector3D antennaM = state.PositionM + orbitErrorM + axes.ToEarthFixed(satellite.Payload.AntennaM), sentM = default;
        var velocityMS = state.InertialVelocityMS - Earth.CarriedVelocityMS(state.PositionM);
        double rangeM = 2.3e7;
        for (int i = 0; i < 3; i++)
        {
            sentM = antennaM + (velocityMS * (roughTravelS - clockS - (rangeM / Light)));
            double sagnacM = Earth.RotationRadS * ((sentM.X * stationM.Y) - (sentM.Y * stationM.X)) / Light;
            rangeM = (sentM - stationM).Length + sagnacM;
        }

        double relativityM = 2 * state.PositionM.Dot(state.InertialVelocityMS) / Light;
        return (rangeM + (Light * clockS) - satelliteClockM + relativityM, (sentM - stationM).Unit, axes);
    }

    private sealed record Signal(int Cycles1, int Cycles2, double FastM, double SlowM, double WindUpCycles);
}
