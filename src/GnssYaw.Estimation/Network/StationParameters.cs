namespace GnssYaw.Estimation;

/// <summary>
/// A station's unknowns: its position, a pattern by elevation for what the antenna model misses, an hourly wet delay,
/// gradients every six hours, and a bias for each arc. Their values last from one solution to the next.
/// </summary>
internal sealed class StationParameters
{
    /// <summary>How many unknowns one link touches. Its arc's bias is the last of them.</summary>
    public const int RowLength = 12;

    private const int EpochsPerWet = 120, EpochsPerGradient = 720, DegPerPattern = 10;
    private const int FirstPattern = 3, FirstWet = FirstPattern + 11;
    private const double PositionSigmaM = 30, BiasSigmaM = 30, PatternSigmaM = 0.01;
    private const double WetSigmaM = 0.5, WetStepM = 0.015, GradientSigmaM = 0.002, GradientStepM = 0.001;

    private readonly int firstNorth, firstEast, firstBias;

    public StationParameters(Station station, int epochs)
    {
        Station = station;
        firstNorth = FirstWet + (epochs / EpochsPerWet) + 2;
        firstEast = firstNorth + (epochs / EpochsPerGradient) + 2;
        firstBias = firstEast + (firstEast - firstNorth);
        Values = new double[firstBias];
    }

    public Station Station { get; }

    public double[] Values { get; private set; }

    /// <summary>Gives a bias to each arc for which a test holds.</summary>
    public void ChooseArcs(Func<int, bool> isSolved)
    {
        List<double> values = [.. Values.AsSpan(0, firstBias)];
        foreach (var (number, arc) in Station.Arcs.Index())
        {
            arc.Place = isSolved(number) ? values.Count : 0;
            if (arc.IsSolved)
                values.Add(arc.BiasM);
        }

        Values = [.. values];
    }

    /// <summary>The places of a link's unknowns, and its partials by them.</summary>
    public void Row(in Link link, Span<int> places, Span<double> partials)
    {
        (places[0], places[1], places[2]) = (0, 1, 2);
        (partials[0], partials[1], partials[2]) = (-link.North, -link.East, -link.Up);
        double gradientMapping = Troposphere.GradientMapping(link.Up), gradientNode = link.Epoch * (1.0 / EpochsPerGradient);
        Between(FirstPattern + (link.ElevationDeg * (1.0 / DegPerPattern)), 1, places[3..], partials[3..]);
        Between(FirstWet + (link.Epoch * (1.0 / EpochsPerWet)), link.WetMapping, places[5..], partials[5..]);
        Between(firstNorth + gradientNode, gradientMapping * link.North, places[7..], partials[7..]);
        Between(firstEast + gradientNode, gradientMapping * link.East, places[9..], partials[9..]);
        (places[11], partials[11]) = (Station.Arcs[link.Arc].Place, 1);
    }

    /// <summary>After a solution, brings the arcs' biases and the links' residuals up to date.</summary>
    public void UpdateResiduals(Func<SatelliteId, bool> isWanted, SkyTable sky)
    {
        foreach (var arc in Station.Arcs)
            arc.BiasM = arc.IsSolved ? Values[arc.Place] : arc.BiasM;
        double[] values = Values;
        double At(double node) => double.Lerp(values[(int)node], values[(int)node + 1], node - (int)node);
        foreach (var table in sky.Satellites)
        {
            foreach (ref var link in isWanted(table.Id) ? Station.To(table.Id) : [])
            {
                double gradientNode = link.Epoch * (1.0 / EpochsPerGradient);
                double gradientM = (link.North * At(firstNorth + gradientNode)) + (link.East * At(firstEast + gradientNode));
                double effectM = -(link.North * values[0]) - (link.East * values[1]) - (link.Up * values[2])
                    + At(FirstPattern + (link.ElevationDeg * (1.0 / DegPerPattern)))
                    + (link.WetMapping * At(FirstWet + (link.Epoch * (1.0 / EpochsPerWet))))
                    + (Troposphere.GradientMapping(link.Up) * gradientM);
                link.ResidualM = (float)(link.PrefitM - effectM - Station.Arcs[link.Arc].BiasM);
            }
        }
    }

    /// <summary>
    /// What is known beforehand: each unknown's rough size, and how fast the troposphere changes. The other place is that
    /// of the unknown from which this one is a step, or -1.
    /// </summary>
    public IEnumerable<(int Place, int Other, double Weight)> Priors()
    {
        (int First, int End, double SizeM, double StepM)[] kinds =
        [
            (0, FirstPattern, PositionSigmaM, 0),
            (FirstPattern, FirstWet, PatternSigmaM, 0),
            (FirstWet, firstNorth, WetSigmaM, WetStepM),
            (firstNorth, firstEast, GradientSigmaM, GradientStepM),
            (firstEast, firstBias, GradientSigmaM, GradientStepM),
            (firstBias, Values.Length, BiasSigmaM, 0),
        ];
        foreach (var (first, end, sizeM, stepM) in kinds)
        {
            for (int place = first; place < end; place++)
            {
                yield return (place, -1, 1 / (sizeM * sizeM));
                if (stepM > 0 && place > first)
                    yield return (place, place - 1, 1 / (stepM * stepM));
            }
        }
    }

    /// <summary>Shares a partial between the unknowns on either side of a fractional place.</summary>
    private static void Between(double node, double partial, Span<int> places, Span<double> partials)
    {
        int before = (int)node;
        (places[0], places[1]) = (before, before + 1);
        (partials[0], partials[1]) = (partial * (1 - (node - before)), partial * (node - before));
    }
}
