namespace GnssYaw.Estimation;

/// <summary>Sets each station's scatter by elevation, and each link's trust, from the residuals of a solution.</summary>
internal static class LinkWeights
{
    /// <summary>A residual with less of its noise in it than this says nothing of that noise.</summary>
    public const double LeastRedundancy = 0.1;

    /// <summary>Trust falls from the first number of sigmas to nothing at the second.</summary>
    private const double TrustedSigmas = 3, RejectedSigmas = 6;

    /// <summary>So many residuals give a station's profile to a few per cent.</summary>
    private const int MostInProfile = 4000;

    /// <summary>A rejected link is looked at again, with too little weight to matter.</summary>
    private const float SecondLookTrust = 1e-4f;

    /// <summary>Judges the links of some epochs, and gives the new profile to the links of the wanted satellites.</summary>
    public static void Update(List<Station> stations, SkyTable sky, int[] epochs, Func<SatelliteId, bool> isWanted)
    {
        float[][] sizesM = [.. stations.Select(station => Unjudged(station, sky))];
        Parallel.ForEach(epochs, epoch => MeasureSizes(new(stations, sky, epoch, interpolates: true, SecondLookTrust), sizesM));
        Parallel.For(0, stations.Count, s =>
        {
            if (ProfileOf(stations[s], sizesM[s]) is not { } profile)
                return;
            SetSpreads(stations[s], profile, sky, isWanted);
            SetTrust(stations[s], profile, sizesM[s]);
        });
    }

    /// <summary>A NaN for each link up to the last that can tie the network.</summary>
    private static float[] Unjudged(Station station, SkyTable sky)
    {
        int last = sky.Satellites.FindLastIndex(table => table.IsTie);
        float[] sizesM = new float[sky.Satellites.Take(last + 1).Sum(table => station.To(table.Id).Length)];
        Array.Fill(sizesM, float.NaN);
        return sizesM;
    }

    /// <summary>The size that each residual would have if the clocks had not taken a part of it.</summary>
    private static void MeasureSizes(EpochClocks clocks, float[][] sizesM)
    {
        double[] residualsM = clocks.ResidualsM(), redundancies = clocks.Redundancies();
        for (int i = 0; i < residualsM.Length; i++)
        {
            var tie = clocks.Ties[i];
            if (redundancies[i] >= LeastRedundancy)
                sizesM[tie.Station][tie.Index] = (float)(Math.Abs(residualsM[i]) / Math.Sqrt(redundancies[i]));
        }
    }

    private static ElevationProfile? ProfileOf(Station station, float[] sizesM)
    {
        int stride = 1 + (sizesM.Count(sizeM => !float.IsNaN(sizeM)) / MostInProfile);
        var judged = new List<(double, double)>();
        for (int i = 0, seen = 0; i < sizesM.Length; i++)
        {
            if (!float.IsNaN(sizesM[i]) && seen++ % stride == 0)
                judged.Add((station.Links[i].ElevationDeg, sizesM[i]));
        }

        return judged.Count > 0 ? new(judged) : null;
    }

    private static void SetSpreads(Station station, ElevationProfile profile, SkyTable sky, Func<SatelliteId, bool> isWanted)
    {
        station.SigmaM = profile.ZenithSigmaM;
        foreach (var table in sky.Satellites)
        {
            foreach (ref var link in isWanted(table.Id) ? station.To(table.Id) : [])
            {
                double ratio = profile.SigmaM(link.ElevationDeg) / station.SigmaM;
                link.Spread = (float)(ratio * ratio);
            }
        }
    }

    private static void SetTrust(Station station, ElevationProfile profile, float[] sizesM)
    {
        for (int i = 0; i < sizesM.Length; i++)
        {
            if (float.IsNaN(sizesM[i]))
                continue;
            ref var link = ref station.Links[i];
            double sigmas = sizesM[i] / profile.SigmaM(link.ElevationDeg);
            double share = Math.Clamp((RejectedSigmas - sigmas) / (RejectedSigmas - TrustedSigmas), 0, 1);
            link.Trust = (float)(share * share);
        }
    }
}
