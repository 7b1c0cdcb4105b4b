namespace GnssYaw.Estimation;

/// <summary>A satellite's clock as a product has it.</summary>
/// <param name="OffsetM">NaN if nothing is known of it.</param>
/// <param name="InterpolationM2">
/// The variance of what it does between the product's epochs: zero at one, and infinite if the value is only a rough one.
/// </param>
internal readonly record struct PublishedClock(double OffsetM, double InterpolationM2);

/// <summary>
/// Published satellite clocks. They time the receivers, and they loosely hold a sparse network together. Two products differ
/// by decimetres, so only one of them holds the network, and the others give rough values where it has none.
/// </summary>
internal sealed class PublishedClocks
{
    /// <summary>Over this span a clock changes by under a microsecond, which is a millimetre of range.</summary>
    private const double ReachS = 3600;

    /// <summary>Half the step of the coarsest products.</summary>
    private const double InterpolatedS = 450;

    private readonly ClockSet holding, other, predicted;

    public PublishedClocks(OrbitSet orbits, IReadOnlyList<string> clockPaths, double fromS, double toS, RunLog log)
    {
        List<ClockFile> files = clockPaths.Count == 0
            ? []
            : InputPaths.Expand(clockPaths, FileKind.Clock).ConvertAll(path => ClockFile.Read(path, ObservedEpoch.GridS));
        log.Warnings.AddRange(files.SelectMany(file => file.Warnings));
        ClockSet ofFiles = new(files, fromS - ReachS, toS + ReachS);
        ClockSet ofOrbits = new(orbits.Files.Select(ClockFile.Of), fromS - ReachS, toS + ReachS);
        predicted = new(orbits.Files.Select(Forecasts), fromS - ReachS, toS + ReachS);

        double filesShare = ShareCovered(ofFiles, fromS, toS), orbitsShare = ShareCovered(ofOrbits, fromS, toS);
        bool filesHold = filesShare > 0 && filesShare >= 0.9 * orbitsShare;
        (holding, other) = filesHold ? (ofFiles, ofOrbits) : (ofOrbits, ofFiles);
        if (filesShare + orbitsShare + ShareCovered(predicted, fromS, toS) == 0)
            throw new InputException(
                files.FirstOrDefault()?.Name ?? (orbits.Files.Count > 0 ? orbits.Files[0].Name : "the orbit"),
                $"no satellite clock between {Epoch.FromGpsSeconds(fromS)} and {Epoch.FromGpsSeconds(toS)}",
                "They are needed to time the receivers: give an SP3 with clocks, or a clock file of the observations' day."
            );
        log.Notes.AddRange(holding.Rivals.Describe("clocks"));
        if (files.Count > 0 && filesShare < 0.99)
            log.Warnings.Add(
                $"The clock files cover {(int)(100 * filesShare)}% of the observations' span. "
                    + (orbitsShare > filesShare ? "The orbit's clocks serve" : "Receivers cannot be timed")
                    + (filesHold ? " for the rest." : " in their place.")
            );
    }

    /// <summary>A satellite's clock at each of some instants.</summary>
    public Func<double, PublishedClock> Of(SatelliteId satellite)
    {
        var held = holding[satellite];
        ClockSeries[] rough = [.. new[] { held, other[satellite], predicted[satellite] }.OfType<ClockSeries>()];
        double walkM2PerS = held is null ? double.NaN : ClockWander.Fit(held.TimesS, held.OffsetsM).WalkM2PerS;
        return timeS =>
        {
            if (held?.At(timeS) is { DistanceS: <= InterpolatedS } near && timeS >= held.TimesS[0] && timeS <= held.TimesS[^1])
            {
                double varianceM2 = near.DistanceS == 0 ? 0 : walkM2PerS * near.DistanceS;
                return new(near.OffsetS * Carriers.LightMS, double.IsNaN(varianceM2) ? double.PositiveInfinity : varianceM2);
            }

            foreach (var series in rough)
            {
                if (series.At(timeS) is { DistanceS: <= ReachS } found)
                    return new(found.OffsetS * Carriers.LightMS, double.PositiveInfinity);
            }

            return new(double.NaN, double.PositiveInfinity);
        };
    }

    /// <summary>The share of a span in which any satellite has a clock nearby.</summary>
    private static double ShareCovered(ClockSet clocks, double fromS, double toS)
    {
        const int Looks = 200;
        bool IsCovered(double timeS) => clocks.All.Exists(series => series.At(timeS).DistanceS <= 2 * InterpolatedS);
        return Enumerable.Range(0, Looks).Count(i => IsCovered(double.Lerp(fromS, toS, (i + 0.5) / Looks))) / (double)Looks;
    }

    private static ClockFile Forecasts(OrbitFile orbit)
    {
        var file = new ClockFile(orbit.Name) { StartS = orbit.Start.GpsSeconds, EndS = orbit.End.GpsSeconds };
        for (int index = 0; index < SatelliteId.IndexCount; index++)
            file.Nodes[index] = orbit.Nodes[index]
                ?.FindAll(node => (node.IsPredicted || node.ClockIsPredicted) && !double.IsNaN(node.ClockS))
                .ConvertAll(node => new ClockNode(node.TimeS, node.ClockS));
        return file;
    }
}
