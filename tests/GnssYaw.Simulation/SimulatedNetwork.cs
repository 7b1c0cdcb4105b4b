using GnssYaw.Estimation;
using static System.FormattableString;
using static GnssYaw.Simulation.SimulatedStation;

namespace GnssYaw.Simulation;

/// <summary>Writes a simulated day as RINEX, SP3 and ANTEX files.</summary>
public static class SimulatedNetwork
{
    /// <summary>Fills a folder with orbit.sp3, antennas.atx and obs/, for stations spread evenly over the globe.</summary>
    /// <param name="folder">Where.</param>
    /// <param name="fleet">The satellites.</param>
    /// <param name="stations">How many.</param>
    /// <param name="seed">Of all noise.</param>
    /// <param name="offGrid">Whether the stations observe at seconds of their own, and not on the half minute.</param>
    public static void Write(string folder, ISimulatedFleet fleet, int stations, int seed, bool offGrid = false)
    {
        var random = new Random(seed);
        SimulatedSatellite[] satellites = [.. fleet.Orbits.Select(orbit => new SimulatedSatellite(fleet, orbit, random))];
        SolidTide[] tides = InParallel.Map(SimulatedSatellite.Epochs, epoch => new SolidTide(satellites[0].TimeS(epoch)));
        double PublishedUs(int s, int epoch) =>
            (satellites[s].At(30 * epoch).ClockM + (0.02 * SimulatedClock.Normal(random))) / 299.792458;
        Directory.CreateDirectory(Path.Join(folder, "obs"));
        File.WriteAllText(Path.Join(folder, "orbit.sp3"), Sp3Text.Of(fleet.Orbits, fleet.Start, 97, clockUs: PublishedUs));
        File.WriteAllText(Path.Join(folder, "antennas.atx"), Antex(satellites));
        Parallel.For(0, stations, i =>
        {
            string name = Invariant($"S{i:D3}");
            var station = new SimulatedStation(satellites, SiteOf(i, stations), new((seed * 1000) + i))
            {
                TagOffsetS = offGrid ? 7 * (i + 1) % 30 : 0,
            };
            File.WriteAllText(Path.Join(folder, "obs", name + ".rnx"), station.Rinex(name, tides));
        });
    }

    /// <summary>On a spiral with the golden angle between its points.</summary>
    private static Site SiteOf(int station, int stations)
    {
        var (sin, cos) = Math.SinCos(Math.Asin(0.95 * ((((2.0 * station) + 1) / stations) - 1)));
        return new(new Vector3D(cos, 0, sin * (1 - Earth.Flattening)).RotatedAboutZ(2.399963 * station) * (Earth.RadiusM + 300));
    }

    private static string Antex(SimulatedSatellite[] satellites)
    {
        static string Band(string code, Vector3D mm) =>
            Line(code, "START OF FREQUENCY")
            + Line(Invariant($"{mm.X,10:F2}{mm.Y,10:F2}{mm.Z,10:F2}"), "NORTH / EAST / UP")
            + Line(code, "END OF FREQUENCY");
        static string Entry(string id, Vector3D offsetM) =>
            Line("", "START OF ANTENNA")
            + Line(id, "TYPE / SERIAL NO")
            + Band("   G01", offsetM * 1000)
            + Band("   G02", offsetM * 1000)
            + Line("", "END OF ANTENNA");
        return Line("     1.4            M", "ANTEX VERSION / SYST")
            + Line("SIMULATED", "COMMENT")
            + Line("", "END OF HEADER")
            + Entry("SIMULATED       NONE", default)
            + string.Concat(satellites.Select(one => Entry($"{"SIMULATED",-20}{one.Orbit.Satellite}", one.Payload.AntennaM)));
    }
}
