using System.Buffers;

namespace GnssYaw.Estimation;

/// <summary>How much of a shape a clock holds.</summary>
/// <param name="Size">The multiple of the shape that fits best.</param>
/// <param name="Sigma">One sigma of it.</param>
internal readonly record struct ShapeFit(double Size, double Sigma)
{
    public double Sigmas => Math.Abs(Size) / Sigma;

    /// <summary>How much -2 log likelihood falls if the shape is taken to be there a given number of times.</summary>
    public double GainOf(double times) => times * ((2 * Size) - times) / (Sigma * Sigma);
}

/// <summary>One turn's clock under the hypothesis that the maker used one candidate.</summary>
internal sealed class CandidateFit
{
    private readonly TurnWindow window;
    private readonly Whitener wander, whitener;
    private readonly double[]? northTerms;
    private readonly double[] residuals;

    /// <param name="window">The turn.</param>
    /// <param name="candidate">Its place among the <see cref="Candidates"/>.</param>
    /// <param name="makerYawDeg">Its yaw.</param>
    /// <param name="wander">Whitens what the clock does under any candidate.</param>
    public CandidateFit(TurnWindow window, int candidate, double[] makerYawDeg, Whitener wander)
    {
        (this.window, Candidate, SignalM) = (window, candidate, window.SignalM(makerYawDeg));
        whitener = this.wander = wander;

        // Orbit-normal is a convention for wind-up. No clock would be steady if its antenna were misplaced all round the orbit.
        if (candidate != Candidates.OrbitNormal)
        {
            var antenna = AntennaTerm.Of(window, makerYawDeg);
            whitener = wander.Allowing(antenna.AlongM).Allowing(antenna.AcrossM);
            northTerms = wander.Apply(antenna.NorthM);
        }

        whitener.ApplyInPlace(residuals = Series.Difference(window.ClockM, SignalM));
        Squares = Series.Dot(residuals, residuals);
    }

    public int Candidate { get; }

    public double[] SignalM { get; }

    /// <summary>The weighted sum of squares that the candidate leaves.</summary>
    public double Squares { get; }

    public int Freedom => whitener.Freedom;

    /// <summary>-2 log likelihood but for a constant, if the clock's variance here is so many times its usual one.</summary>
    public double Cost(double varianceFactor) => (Squares / varianceFactor) + whitener.LogDeterminant;

    /// <summary>How much of a shape is left in the clock. The sigma is infinite for a shape that is a straight line.</summary>
    public ShapeFit Fit(double[] shapeM, double varianceFactor)
    {
        double[] terms = whitener.Apply(shapeM);
        return Solved(Series.Dot(terms, residuals), Series.Dot(terms, terms), varianceFactor);
    }

    /// <summary>
    /// How much of a shape would seem to be there, only because the maker's stations lie one sigma to the north.
    /// </summary>
    public double NorthShareOf(double[] shapeM)
    {
        if (northTerms is null)
            return 0;
        double[] terms = wander.Apply(shapeM);
        return Solved(Series.Dot(terms, northTerms), Series.Dot(terms, terms), 1).Size;
    }

    /// <summary>
    /// The steps, in cycles, that are left in the clock if they are spread evenly between any two of some epochs.
    /// </summary>
    public List<ShapeFit> FitRamps(List<int> knots)
    {
        // A ramp is the difference of two lines that level off at its ends, so each knot is whitened only once.
        double[] timesS = window.TimesS, lines = ArrayPool<double>.Shared.Rent(knots.Count * timesS.Length);
        double[] squares = new double[knots.Count], products = new double[knots.Count];
        Span<double> LineOf(int place) => lines.AsSpan(place * timesS.Length, timesS.Length);
        var ramps = new List<ShapeFit>(knots.Count * (knots.Count - 1) / 2);
        for (int to = 0; to < knots.Count; to++)
        {
            var line = LineOf(to);
            for (int i = 0; i < line.Length; i++)
                line[i] = timesS[Math.Clamp(i, knots[0], knots[to])] - timesS[knots[0]];
            whitener.ApplyInPlace(line);
            (squares[to], products[to]) = (Series.Dot(line, line), Series.Dot(line, residuals));
            for (int from = 0; from < to; from++)
            {
                double slopeMS = window.CycleM / (timesS[knots[to]] - timesS[knots[from]]);
                double square = squares[to] + squares[from] - (2 * Series.Dot(line, LineOf(from)));
                ramps.Add(Solved(slopeMS * (products[to] - products[from]), slopeMS * slopeMS * square, 1));
            }
        }

        ArrayPool<double>.Shared.Return(lines);
        return ramps;
    }

    private static ShapeFit Solved(double product, double square, double varianceFactor) =>
        square > 1e-9 ? new(product / square, Math.Sqrt(varianceFactor / square)) : new(0, double.PositiveInfinity);
}
