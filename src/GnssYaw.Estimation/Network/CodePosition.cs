namespace GnssYaw.Estimation;

/// <summary>A station's position and clock from its code. Header coordinates are often metres off, or absent.</summary>
internal static class CodePosition
{
    private const int EpochsUsed = 150, Rounds = 10;
    private const double LargestScatterM = 100;

    /// <summary>The position to a metre or so, or null if the code fits no fixed place on the Earth.</summary>
    public static Vector3D? Find(List<Observation[]> epochs, SkyTable sky)
    {
        var used = epochs
            .Where((_, i) => i % (1 + (epochs.Count / EpochsUsed)) == 0)
            .Select(epoch =>
                Array.FindAll(epoch, seen => sky[seen.Prn, seen.GridIndex - sky.FirstIndex] is { ClockM: not double.NaN })
            )
            .Where(epoch => epoch.Length >= 4)
            .ToList();
        if (used.Count == 0)
            return null;

        // The satellites in view lie, on average, overhead.
        var positionM =
            used.SelectMany(epoch => epoch).Aggregate(default(Vector3D), (sum, seen) => sum + Of(seen, sky).RayM(default, 0)).Unit
            * Earth.RadiusM;
        double scatterM = double.PositiveInfinity;
        for (int round = 0; round < Rounds; round++)
        {
            var (normals, right, sizesM) = (new NormalMatrix(3), new double[3], new List<double>());
            foreach (var epoch in used)
            {
                double clockS = ClockS(epoch, positionM, sky);
                var rows = Array.ConvertAll(epoch, seen => Residual(seen, positionM, clockS, sky));
                sizesM.AddRange(rows.Select(row => Math.Abs(row.ResidualM)));
                rows = Array.FindAll(rows, row => Math.Abs(row.ResidualM) <= 5 * scatterM);
                var meanToward = rows.Aggregate(default(Vector3D), (sum, row) => sum + (row.Toward * (1.0 / rows.Length)));
                foreach (var (toward, residualM) in rows)
                {
                    var (x, y, z) = meanToward - toward;
                    normals.Add([0, 1, 2], [x, y, z], 1);
                    (right[0], right[1], right[2]) = (
                        right[0] + (x * residualM),
                        right[1] + (y * residualM),
                        right[2] + (z * residualM)
                    );
                }
            }

            scatterM = Robust.SigmaPerMedian * Robust.Median(sizesM);
            normals[0, 0] = normals[0, 0] + 1e-6;
            normals[1, 1] = normals[1, 1] + 1e-6;
            normals[2, 2] = normals[2, 2] + 1e-6;
            normals.Solve(right);
            positionM += new Vector3D(right[0], right[1], right[2]);
            if (!(positionM.Length < 2 * Earth.RadiusM))
                return null;
        }

        return scatterM < LargestScatterM && Site.IsOnEarth(positionM) ? positionM : null;
    }

    /// <summary>The receiver's clock offset at an epoch; NaN if no satellite in view has a published clock.</summary>
    public static double ClockS(Observation[] epoch, Vector3D positionM, SkyTable sky)
    {
        // The offset shifts the time of reception, and so the ranges that it is found from.
        double clockS = 0;
        for (int round = 0; round < 2 && !double.IsNaN(clockS); round++)
        {
            var residualsM = new List<double>(epoch.Length);
            foreach (var seen in epoch)
            {
                if (sky[seen.Prn, seen.GridIndex - sky.FirstIndex] is { ClockM: not double.NaN })
                    residualsM.Add(Residual(seen, positionM, clockS, sky).ResidualM);
            }

            clockS += Robust.Median(residualsM) / Observation.LightMS;
        }

        return clockS;
    }

    private static SatelliteEpoch Of(Observation seen, SkyTable sky) =>
        sky[seen.Prn, seen.GridIndex - sky.FirstIndex] ?? throw new InvalidOperationException("The satellite has no orbit.");

    private static (Vector3D Toward, double ResidualM) Residual(Observation seen, Vector3D positionM, double clockS, SkyTable sky)
    {
        var satellite = Of(seen, sky);
        var rayM = satellite.RayM(positionM, seen.TagOffsetS - clockS) + satellite.OffsetM;
        double roughDelayM = 2.4 / Math.Max(0.05, rayM.Unit.Dot(positionM.Unit));
        return (
            rayM.Unit,
            seen.IonosphereFreeCodeM - rayM.Length - roughDelayM + satellite.ClockM - (Observation.LightMS * clockS)
        );
    }
}
