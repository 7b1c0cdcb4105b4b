namespace GnssYaw.Estimation;

/// <summary>The advice on a turn, with the step behind it.</summary>
internal readonly record struct StepFinding(TurnAdvice Advice, ShapeFit Cycles, string Reason)
{
    public static StepFinding Unknown(Obstacle obstacle) =>
        new(TurnAdvice.Unknown, new(double.NaN, double.NaN), obstacle.Describe());

    /// <summary>A step that is taken for so many whole cycles if it is close enough to that, and else for a move.</summary>
    public static StepFinding Drop(ShapeFit step, int wholeCycles)
    {
        double apartCycles = Math.Abs(Math.Abs(step.Size) - Math.Abs(wholeCycles));
        bool isWhole = wholeCycles != 0 && apartCycles < Math.Max(0.25, 3 * step.Sigma);
        string reason = isWhole ? "the clock steps by a whole cycle" : "the clock moves as no candidate explains";
        return new(TurnAdvice.Drop, step, reason);
    }

    public AuditedTurn Onto(AuditedTurn row) =>
        row with { Advice = Advice, StepCycles = Cycles.Size, SigmaCycles = Cycles.Sigma, Reason = Reason };
}

/// <summary>Looks through a turn's clock for a whole cycle, and for any other large move, under each candidate.</summary>
internal sealed class StepSearch
{
    /// <summary>The difference of -2 log likelihood that decides between a whole cycle and none.</summary>
    private const double Decisive = 7;

    /// <summary>A lesser one does to drop a turn, which costs little if it is wrong.</summary>
    private const double ForDrop = 6;

    /// <summary>Among so many ramps one fits by chance, so they must fit better than the shape of the turn itself.</summary>
    private const double SearchCost = 6.5;

    /// <summary>A move counts from so many sigmas and cycles on. Steady clocks jump by less about once a day.</summary>
    private const double MoveSigmas = 6, MoveCycles = 0.4;

    /// <summary>A lesser move still keeps a turn from being called clean.</summary>
    private const double SuspectSigmas = 5, SuspectCycles = 0.25;

    private readonly TurnWindow window;
    private readonly List<Reading> readings = [];
    private readonly double varianceFactor;

    public StepSearch(TurnWindow window)
    {
        this.window = window;
        var knots = Knots();
        double[] turnShapeM = TurnShapeM();
        foreach (var fit in TurnFits.Of(window))
        {
            var alongTurn = fit.Fit(turnShapeM, 1);
            readings.Add(new(fit, WholeCyclesOf(fit.SignalM), alongTurn, [alongTurn, .. fit.FitRamps(knots)]));
        }

        // The step that is looked for must not pass for noise.
        double squares = readings.Min(reading => reading.Fit.Squares - Math.Pow(reading.Largest.Sigmas, 2));
        varianceFactor = TurnFits.VarianceFactor(squares, readings[0].Fit.Freedom - 1);
        readings = readings.ConvertAll(reading => reading.Scaled(Math.Sqrt(varianceFactor)));
    }

    /// <summary>Whether a candidate leaves a whole cycle or a large move in the clock.</summary>
    public bool Contradicts(int candidate)
    {
        static double CycleGain(ShapeFit step) => step.GainOf(Math.Sign(step.Size));
        return readings.Find(reading => reading.Fit.Candidate == candidate) is { } own
            && (own.HasMove(MoveSigmas, MoveCycles)
                || Math.Max(CycleGain(own.AlongTurn), own.Steps.Max(CycleGain) - SearchCost) > Decisive);
    }

    /// <summary>The advice if the maker steered toward the Sun.</summary>
    public StepFinding AdviseIfSteered() => Advise(candidate => candidate != Candidates.OrbitNormal);

    /// <summary>The advice if the maker used one of some candidates.</summary>
    public StepFinding Advise(Func<int, bool> isPossible)
    {
        var possible = readings.FindAll(reading => isPossible(reading.Fit.Candidate));
        var accounts = possible.SelectMany(Accounts).OrderBy(account => account.Cost).ToList();
        var (without, with) = (accounts.Find(account => account.Cycles == 0), accounts.Find(account => account.Cycles != 0));
        double forCycle = (without?.Cost ?? double.PositiveInfinity) - (with?.Cost ?? double.PositiveInfinity);
        var likeliest = possible.MinBy(reading => reading.Fit.Cost(varianceFactor)) ?? readings[0];
        if (with is not null && forCycle > ForDrop)
            return StepFinding.Drop(with.Measured, with.Cycles);
        if (possible.TrueForAll(reading => reading.HasMove(MoveSigmas, MoveCycles)))
            return StepFinding.Drop(likeliest.Total(likeliest.Largest), wholeCycles: 0);
        if (!window.IsWhole)
            return StepFinding.Unknown(Obstacle.Broken);
        var measured = likeliest.Total(likeliest.AlongTurn);
        if (likeliest.HasMove(SuspectSigmas, SuspectCycles))
            return new(TurnAdvice.Unknown, measured, "the clock moves more than it usually does");

        // A cycle that follows the turn must be ruled out. One that is spread over all of it need only be the less likely.
        bool isClean = forCycle < -SearchCost && measured.GainOf(Math.Sign(measured.Size)) < -Decisive;
        return isClean
            ? new(TurnAdvice.Use, measured, "")
            : new(TurnAdvice.Unknown, measured, "a whole cycle is neither shown nor ruled out");
    }

    /// <summary>The candidate as it stands, and with a cycle more or less in each shape.</summary>
    private IEnumerable<Account> Accounts(Reading reading)
    {
        double cost = reading.Fit.Cost(varianceFactor);
        yield return new(reading.WholeCycles, cost, reading.Total(reading.AlongTurn));
        foreach (int extra in (int[])[-1, 1])
        {
            // Sizes beyond a cycle count as what they are, so that the shape which fits best is the one reported.
            double Gain(ShapeFit step) => step.GainOf(extra * Math.Max(1, extra * step.Size));
            var best = reading.Steps.MaxBy(Gain);
            yield return new(reading.WholeCycles + extra, cost - Gain(best) + SearchCost, reading.Total(best));
            yield return new(reading.WholeCycles + extra, cost - Gain(reading.AlongTurn), reading.Total(reading.AlongTurn));
        }
    }

    /// <summary>
    /// Epochs about five minutes apart from the start of the turn to its end, and those around its largest step.
    /// </summary>
    private List<int> Knots()
    {
        var (first, last) = (window.FirstOfTurn, window.LastOfTurn);
        double StepM(int i) => Math.Abs(window.ClockM[i] - window.ClockM[i - 1]);
        int largest = Enumerable.Range(first + 1, last - first).DefaultIfEmpty(1).MaxBy(StepM);
        List<int> knots = [first];
        for (int i = first + 1; i <= last; i++)
        {
            bool isDue = window.TimesS[i] - window.TimesS[knots[^1]] >= TurnWindow.MarginStepS;
            if (isDue || i == last || i == largest - 1 || i == largest)
                knots.Add(i);
        }

        return knots;
    }

    /// <summary>A cycle that grows as the satellite turns, as it does when the maker's satellite turns the other way.</summary>
    private double[] TurnShapeM()
    {
        var (first, last) = (window.FirstOfTurn, window.LastOfTurn);
        double[] sweptDeg = new double[window.Count];
        for (int i = first + 1; i < window.Count; i++)
            sweptDeg[i] = sweptDeg[i - 1] + (i <= last ? Math.Abs(window.TrueYawDeg[i] - window.TrueYawDeg[i - 1]) : 0);
        return Array.ConvertAll(sweptDeg, deg => deg > 0 ? window.CycleM * deg / sweptDeg[^1] : 0);
    }

    /// <summary>The cycles that a candidate itself leaves, by going the other way than the satellite.</summary>
    private int WholeCyclesOf(double[] signalM)
    {
        double cycles = (signalM[window.LastOfTurn] - signalM[window.FirstOfTurn]) / window.CycleM;
        return Math.Abs(cycles) > 0.75 ? (int)Math.Round(cycles) : 0;
    }

    /// <summary>One way to explain the clock: its whole cycles, its -2 log likelihood, and the step as measured.</summary>
    private sealed record Account(int Cycles, double Cost, ShapeFit Measured);

    /// <summary>
    /// The steps that a candidate leaves unexplained: the one that follows the turn, and that one with every ramp.
    /// </summary>
    private sealed record Reading(CandidateFit Fit, int WholeCycles, ShapeFit AlongTurn, List<ShapeFit> Steps)
    {
        public ShapeFit Largest => Steps.MaxBy(step => step.Sigmas);

        public bool HasMove(double sigmas, double cycles) =>
            Steps.Exists(step => step.Sigmas > sigmas && Math.Abs(step.Size) > cycles);

        public ShapeFit Total(ShapeFit step) => step with { Size = step.Size + WholeCycles };

        public Reading Scaled(double factor)
        {
            ShapeFit Wider(ShapeFit step) => step with { Sigma = step.Sigma * factor };
            return this with { AlongTurn = Wider(AlongTurn), Steps = Steps.ConvertAll(Wider) };
        }
    }
}
