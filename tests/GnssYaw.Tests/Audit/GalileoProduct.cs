namespace GnssYaw.Tests;

/// <summary>A simulated product of sixteen Galileo FOC satellites, of which the first four turn.</summary>
internal static class GalileoProduct
{
    public static readonly Epoch Day = Epoch.FromCalendar(2024, 3, 30);

    public static SimulatedProduct Of(string maker, double betaDeg = 1)
    {
        var satellites = Enumerable.Range(1, 36).Select(number => new SatelliteId('E', number))
            .Where(satellite => SatelliteCatalog.BuiltIn.Find(satellite, Day)?.Block == "GAL-2")
            .Take(16);
        SimulatedOrbit Orbit(SatelliteId satellite, int place)
        {
            var (noon, ownBetaDeg) = (Day.AddSeconds(43_200), place < 4 ? betaDeg : 40);
            var orbit = SimulatedOrbit.WithSunAt(satellite, noon, ownBetaDeg, muDeg: 20 + (43 * place), 90);
            return orbit with { AxisM = 29_600_000 };
        }

        return new([.. satellites.Select(Orbit)], Day) { Maker = maker };
    }

    /// <summary>Adds a multiple of what a profile would leave in the clocks.</summary>
    public static SimulatedProduct With(this SimulatedProduct product, double times, ModelProfile profile)
    {
        var (truth, maker) = (product.Model(), product.Model(profile));
        return product.Adding((satellite, timesS) =>
            Array.ConvertAll(WindUp.SignalM(truth, maker, satellite, timesS), signalM => times * signalM));
    }

    /// <summary>The maker goes the other way round in some turns, so that a cycle grows as the satellite turns.</summary>
    public static SimulatedProduct Opposing(this SimulatedProduct product, Func<YawEvent, bool> isOpposed)
    {
        var truth = product.Model();
        return product.Adding((satellite, timesS) =>
        {
            double[] addedM = new double[timesS.Length];
            foreach (var turn in truth.Events(satellite).Where(isOpposed))
            {
                double[] withinS = [turn.StartS, .. timesS.Select(timeS => Math.Clamp(timeS, turn.StartS, turn.EndS)), turn.EndS];
                double[] yawDeg = WindUp.UnwrappedYawDeg(truth, satellite, withinS);
                for (int i = 0; i < timesS.Length; i++)
                    addedM[i] += WindUp.CycleM(satellite) * (yawDeg[i + 1] - yawDeg[0]) / Math.Abs(yawDeg[^1] - yawDeg[0]);
            }

            return addedM;
        });
    }

    public static AttitudeModel Model(this SimulatedProduct product, ModelProfile profile = ModelProfile.Standard) => new(
        new OrbitSet(product.Orbits.Select(orbit => orbit.ToArc(Day.AddSeconds(-21_600), 129_600))),
        new() { Profile = profile });

    private static SimulatedProduct Adding(this SimulatedProduct product, Func<SatelliteId, double[], double[]> addedM)
    {
        void Add(SatelliteId satellite, double[] timesS, double[] clockM)
        {
            foreach (var (i, moreM) in addedM(satellite, timesS).Index())
                clockM[i] += moreM;
        }

        return product with { Change = Add };
    }
}
