namespace GnssYaw;

/// <summary>One satellite's orbit over a span without gaps or manoeuvres. Immutable and safe to share between threads.</summary>
public abstract class OrbitArc
{
    private protected OrbitArc(SatelliteId satellite, double startS, double endS) =>
        (Satellite, StartS, EndS) = (satellite, startS, endS);

    /// <summary>Whose orbit this is.</summary>
    public SatelliteId Satellite { get; }

    /// <summary>The first instant that the data cover.</summary>
    public Epoch Start => ToEpoch(StartS);

    /// <summary>The last instant that the data cover.</summary>
    public Epoch End => ToEpoch(EndS);

    internal double StartS { get; }

    internal double EndS { get; }

    /// <summary>An arc through at least eight Earth-fixed positions in metres, in order of time.</summary>
    /// <exception cref="ArgumentException">There are too few, they are out of order, or they are no GNSS orbit.</exception>
    public static OrbitArc FromPositions(SatelliteId satellite, IReadOnlyList<Epoch> times, IReadOnlyList<Vector3D> positionsM)
    {
        var arc = new TabulatedArc(satellite, new(Checked(times, positionsM.Count, NodeTimes.FewestNodes)), [.. positionsM]);
        return arc.IsNavigationOrbit ? arc : throw NoOrbit(nameof(positionsM));
    }

    /// <summary>An arc through states in order of time, joined by two-body motion. A single state will do.</summary>
    /// <exception cref="ArgumentException">There is none, they are out of order, or they are no GNSS orbit.</exception>
    public static OrbitArc FromStates(SatelliteId satellite, IReadOnlyList<Epoch> times, IReadOnlyList<OrbitState> states) =>
        states.All(state => TwoBody.IsNavigationOrbit(state))
            ? new StateArc(satellite, Checked(times, states.Count, 1), [.. states])
            : throw NoOrbit(nameof(states));

    /// <summary>The state at any time. Outside the arc it follows two-body motion from the nearer end.</summary>
    public OrbitState StateAt(Epoch time) => StateAt(time.GpsSeconds);

    internal OrbitState StateAt(double timeS) =>
        timeS < StartS ? TwoBody.Advance(Inside(StartS), timeS - StartS)
        : timeS > EndS ? TwoBody.Advance(Inside(EndS), timeS - EndS)
        : Inside(timeS);

    private protected abstract OrbitState Inside(double timeS);

    /// <summary>Whole microseconds, which is all that seconds in a double still resolve.</summary>
    private static Epoch ToEpoch(double timeS) =>
        new((Epoch.FromGpsSeconds(timeS).Nanoseconds + (timeS < 0 ? -500 : 500)) / 1000 * 1000);

    private static ArgumentException NoOrbit(string parameter) =>
        new("This is not the orbit of a navigation satellite. Give metres and seconds, on Earth-fixed axes.", parameter);

    private static double[] Checked(IReadOnlyList<Epoch> times, int valueCount, int fewest)
    {
        double[] timesS = [.. times.Select(time => time.GpsSeconds)];
        if (timesS.Length != valueCount || valueCount < fewest)
            throw new ArgumentException($"Give at least {fewest} times, and one value for each.", nameof(times));
        if (timesS.Zip(timesS.Skip(1)).Any(pair => pair.First >= pair.Second))
            throw new ArgumentException("The times must increase.", nameof(times));
        return timesS;
    }
}
