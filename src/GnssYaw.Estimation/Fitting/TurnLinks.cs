namespace GnssYaw.Estimation;

/// <summary>
/// What one station saw of a turning satellite at one epoch: <c>ValueM = CosineM cos ψ + SineM sin ψ</c> + clock + bias +
/// noise.
/// </summary>
/// <param name="Station">Its place in the network.</param>
/// <param name="Arc">Its arc, numbered within the turn.</param>
/// <param name="ValueM">The residual with the yaw's effect put back in.</param>
/// <param name="CosineM">The range change at a yaw of 0.</param>
/// <param name="SineM">The range change at a yaw of 90 degrees.</param>
/// <param name="Spread">Its variance relative to a link at the zenith, with the receiver clock's.</param>
/// <param name="Noise">The station's noise.</param>
internal sealed record Sighting(
    int Station,
    int Arc,
    double ValueM,
    double CosineM,
    double SineM,
    double Spread,
    StationNoise Noise
)
{
    public double VarianceM2 => Spread * Noise.TotalM2;

    public double ResidualM((double Sin, double Cos) yaw) => ValueM - (CosineM * yaw.Cos) - (SineM * yaw.Sin);
}

/// <summary>The sightings of one satellite around one turn, at the epochs that at least two stations share.</summary>
internal sealed record TurnLinks(double[] TimesS, Sighting[][] Epochs, int ArcCount)
{
    /// <summary>Nominal yaw on both sides of the turn fixes the biases.</summary>
    public const double FlankS = 2400;

    /// <summary>A receiver clock that is known worse than this, relative to a link at the zenith, is of no use.</summary>
    private const double WorstClockSpread = 10;

    public static TurnLinks Gather(TurnCandidate candidate, NetworkSolution network, SkyTable sky, Func<double, bool> isKept)
    {
        var (timesS, epochs, arcs) = (new List<double>(), new List<Sighting[]>(), new Dictionary<(int, int), int>());
        int prn = candidate.Track.Arc.Satellite.Number;
        double fromS = Math.Max(candidate.FromS - FlankS, candidate.Track.FromS),
            toS = Math.Min(candidate.ToS + FlankS, candidate.Track.ToS);
        for (int epoch = sky.EpochFrom(fromS); epoch < sky.EpochFrom(toS); epoch++)
        {
            var clocks = network.ReceiverClocks[epoch];
            var links = Array.FindAll(network.Links[epoch], link =>
                link.Prn == prn && link.Trust > 0 && clocks[link.Station].Spread < WorstClockSpread
            );
            if (links.Length < 2 || sky[prn, epoch] is not { } satellite || !isKept(sky.TimeS(epoch)))
                continue;

            // The satellite's clock is free, so taking off the first station's value loses nothing and keeps the numbers small.
            double ValueM(Link link) => link.ResidualM - clocks[link.Station].ClockM + link.Toward.Dot(satellite.SidewaysM);
            timesS.Add(sky.TimeS(epoch));
            epochs.Add(Array.ConvertAll(links, link => new Sighting(
                link.Station,
                arcs.TryAdd((link.Station, link.Arc), arcs.Count) ? arcs.Count - 1 : arcs[(link.Station, link.Arc)],
                ValueM(link) - ValueM(links[0]),
                link.Toward.Dot(satellite.CosineM),
                link.Toward.Dot(satellite.SineM),
                link.Spread + clocks[link.Station].Spread,
                network.Noise[link.Station])));
        }

        return new([.. timesS], [.. epochs], arcs.Count);
    }

    /// <summary>A constant bias for each arc, from some of the epochs with a yaw at each and a free clock at each.</summary>
    public (double[] BiasesM, NormalMatrix Normals) FitBiases(double[] yawsDeg, Func<double, bool> isUsed)
    {
        var (normals, rightM) = (new NormalMatrix(ArcCount), new double[ArcCount]);
        for (int arc = 0; arc < ArcCount; arc++)
            normals[arc, arc] = EpochClocks.FreeWeight;
        foreach (var (i, epoch) in Epochs.Index().Where(entry => isUsed(TimesS[entry.Index])))
        {
            double[] weights = Array.ConvertAll(epoch, seen => 1 / seen.VarianceM2),
                residualsM = Centred(epoch, yawsDeg[i], null);
            normals.Add(Array.ConvertAll(epoch, seen => seen.Arc), weights, -1 / weights.Sum());
            for (int s = 0; s < epoch.Length; s++)
            {
                normals[epoch[s].Arc, epoch[s].Arc] += weights[s];
                rightM[epoch[s].Arc] += weights[s] * residualsM[s];
            }
        }

        return (normals.Solve(rightM), normals);
    }

    /// <summary>An epoch's residuals for a yaw, less their biases and their weighted mean.</summary>
    public static double[] Centred(Sighting[] epoch, double yawDeg, double[]? biasesM)
    {
        var yaw = Math.SinCos(yawDeg * Angles.RadPerDeg);
        double[] residualsM = Array.ConvertAll(epoch, seen => seen.ResidualM(yaw) - (biasesM?[seen.Arc] ?? 0));
        double meanM =
            epoch.Zip(residualsM, (seen, residualM) => residualM / seen.VarianceM2).Sum()
            / epoch.Sum(seen => 1 / seen.VarianceM2);
        return Array.ConvertAll(residualsM, residualM => residualM - meanM);
    }
}
