namespace GnssYaw.Estimation;

/// <summary>
/// A station's position and clock from the code of one system, since each has its own delay in the receiver. Header
/// coordinates are often metres off, or absent.
/// </summary>
internal sealed class CodePosition
{
    private const int EpochsUsed = 150, Rounds = 10, FewestSatellites = 4;
    private const double LargestScatterM = 100;

    private readonly SkyTable sky;

    /// <summary>The first <see cref="SatelliteId.Index"/> of the system.</summary>
    private readonly int firstSatellite;

    private CodePosition(SkyTable sky, char system) =>
        (this.sky, System, firstSatellite) = (sky, system, new SatelliteId(system, 1).Index - 1);

    public char System { get; }

    /// <summary>Good to a metre or so.</summary>
    public Vector3D PositionM { get; private set; }

    /// <summary>By GPS, or else by the first system that serves; null if the code fits no fixed place on the Earth.</summary>
    public static CodePosition? Find(List<ObservedEpoch> epochs, SkyTable sky)
    {
        List<ObservedEpoch> sample = [.. epochs.Where((_, i) => i % (1 + (epochs.Count / EpochsUsed)) == 0)];
        return SignalPair.Systems.Select(system => new CodePosition(sky, system)).FirstOrDefault(found => found.Fit(sample));
    }

    /// <summary>The receiver's clock offset at an epoch; NaN if no satellite in view has a published clock.</summary>
    public double ClockS(ObservedEpoch observed, double guessS)
    {
        // The offset shifts the time of reception, and so the ranges that it is found from.
        const double SettledS = 1e-3;
        Span<double> residualsM = stackalloc double[100];
        double clockS = guessS, changeS = double.PositiveInfinity;
        for (int round = 0; round < 4 && Math.Abs(changeS) > SettledS; round++)
        {
            var (reception, epoch, count) = (new Reception(PositionM, observed.TagOffsetS - clockS), sky.EpochOf(observed), 0);
            foreach (ref readonly var seen in observed.Seen.AsSpan())
            {
                if (Serves(seen, epoch))
                    residualsM[count++] = ResidualM(seen, epoch, reception, out _) - (Carriers.LightMS * clockS);
            }

            changeS = Robust.Median(residualsM[..count]) / Carriers.LightMS;
            clockS += changeS;
        }

        return clockS;
    }

    private bool Serves(in Observation seen, int epoch) =>
        (uint)(seen.Satellite - firstSatellite) < 100
        && sky[seen.Satellite] is { } table
        && table.Has(epoch)
        && !double.IsNaN(table.Epochs[epoch].ClockM);

    private bool Fit(List<ObservedEpoch> sample)
    {
        ObservedEpoch Serving(ObservedEpoch observed) =>
            observed with { Seen = Array.FindAll(observed.Seen, seen => Serves(seen, sky.EpochOf(observed))) };
        var used = sample.ConvertAll(Serving).FindAll(observed => observed.Seen.Length >= FewestSatellites);
        if (used.Count == 0)
            return false;

        // The satellites in view lie, on average, overhead.
        Vector3D sumM = default;
        foreach (var observed in used)
        {
            foreach (var seen in observed.Seen)
                sumM += sky[seen.Satellite]!.Epochs[sky.EpochOf(observed)].RayM(new(default, 0));
        }

        PositionM = sumM.Unit * Earth.RadiusM;
        double scatterM = double.PositiveInfinity;
        for (int round = 0; round < Rounds && PositionM.Length < 2 * Earth.RadiusM; round++)
            scatterM = Improve(used, outlierM: 5 * scatterM);
        return scatterM < LargestScatterM && Site.IsOnEarth(PositionM);
    }

    /// <summary>One step of least squares with a free clock at each epoch. It returns the scatter before the step.</summary>
    private double Improve(List<ObservedEpoch> used, double outlierM)
    {
        var (normals, sizesM) = (new NormalMatrix(3), new List<double>());
        var rows = new List<(Vector3D Toward, double ResidualM)>();
        Vector3D right = default;
        foreach (var observed in used)
        {
            double clockS = ClockS(observed, guessS: 0);
            var reception = new Reception(PositionM, observed.TagOffsetS - clockS);
            Vector3D sumToward = default;
            rows.Clear();
            foreach (var seen in observed.Seen)
            {
                double residualM = ResidualM(seen, sky.EpochOf(observed), reception, out var toward);
                residualM -= Carriers.LightMS * clockS;
                sizesM.Add(double.IsNaN(residualM) ? double.PositiveInfinity : Math.Abs(residualM));
                if (!(Math.Abs(residualM) <= outlierM))
                    continue;
                rows.Add((toward, residualM));
                sumToward += toward;
            }

            foreach (var (toward, residualM) in rows)
            {
                var partial = (sumToward * (1.0 / rows.Count)) - toward;
                normals.Add([0, 1, 2], [partial.X, partial.Y, partial.Z], 1);
                right += partial * residualM;
            }
        }

        for (int axis = 0; axis < 3; axis++)
            normals[axis, axis] += 1e-6;
        double[] stepM = normals.Solve([right.X, right.Y, right.Z]);
        PositionM += new Vector3D(stepM[0], stepM[1], stepM[2]);
        return Robust.SigmaPerMedian * Robust.Median(sizesM);
    }

    /// <summary>The code less the range, with the receiver's clock left in.</summary>
    private double ResidualM(in Observation seen, int epoch, in Reception reception, out Vector3D toward)
    {
        ref readonly var satellite = ref sky[seen.Satellite]!.Epochs[epoch];
        var rayM = satellite.RayM(reception);
        double rangeM = rayM.Length;
        toward = rayM * (1 / rangeM);
        double roughDelayM = 2.4 / Math.Max(0.05, toward.Dot(PositionM) / Earth.RadiusM);
        double codeM = SignalPair.All[seen.Pair].On().IonosphereFreeCodeM(seen);
        return codeM - rangeM - roughDelayM + satellite.ClockM + satellite.RelativityM(0);
    }
}
