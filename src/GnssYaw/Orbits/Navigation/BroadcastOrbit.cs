namespace GnssYaw;

/// <summary>The messages under one satellite number that describe one and the same orbit, in order of time.</summary>
internal sealed class BroadcastOrbit
{
    /// <summary>
    /// A number has one orbit or two. Looking back at no more than this keeps a file of noise from taking long.
    /// </summary>
    private const int MostOpenOrbits = 16;

    /// <summary>Over a longer time the tolerances grow so wide that any two orbits would match.</summary>
    private const double LongestCarryS = 2 * Epoch.SecondsPerDay;

    /// <summary>An unhealthy message is often stale, so it counts for less than a healthy one.</summary>
    private const double UnhealthyWeight = 0.25;

    private OrbitState lastState;

    private BroadcastOrbit(SatelliteId satellite) => Satellite = satellite;

    public SatelliteId Satellite { get; }

    public List<Ephemeris> Messages { get; } = [];

    /// <summary>How much speaks for it: its reference times, since receivers log a message many times over.</summary>
    public double Support { get; private set; }

    public bool IsNumberInDoubt { get; set; }

    /// <summary>All that its messages may serve, and an interval more in which an orbit is carried on.</summary>
    public NumberDoubt Doubt =>
        new(Satellite, FirstS - Messages[0].ReachS, LastS + Messages[^1].ReachS + BroadcastTabulator.IntervalS + 1);

    public double FirstS => Messages[0].ReferenceS;

    public double LastS => Messages[^1].ReferenceS;

    /// <summary>Sorts one satellite's messages into orbits. The result does not depend on their order.</summary>
    public static List<BroadcastOrbit> Gather(IEnumerable<Ephemeris> messages)
    {
        List<BroadcastOrbit> all = [], open = [];
        var sorted = messages.OrderBy(message => message.ReferenceS).ThenBy(message => !message.IsHealthy);
        foreach (var message in sorted.ThenBy(message => message.State().PositionM.X))
        {
            var state = message.State();
            open.RemoveAll(known => message.ReferenceS - known.LastS > LongestCarryS);
            var orbit = open.MinBy(known => OrbitMatch.QuietShare(known.lastState, state, message.ReferenceS - known.LastS));
            if (orbit is null || !OrbitMatch.IsSame(orbit.lastState, state, message.ReferenceS - orbit.LastS))
            {
                if (open.Count == MostOpenOrbits)
                    open.Remove(open.MinBy(known => (known.Support, known.LastS))!);
                orbit = new(message.Satellite);
                all.Add(orbit);
                open.Add(orbit);
            }

            if (orbit.Messages.Count == 0 || message.ReferenceS > orbit.LastS)
                orbit.Support += message.IsHealthy ? 1 : UnhealthyWeight;
            orbit.Messages.Add(message);
            orbit.lastState = state;
        }

        return all;
    }

    /// <summary>The time between the two orbits' messages; negative where their spans overlap.</summary>
    public double GapS(BroadcastOrbit other) => Math.Max(FirstS, other.FirstS) - Math.Min(LastS, other.LastS);

    public bool Surrounds(BroadcastOrbit other) => FirstS < other.FirstS && other.LastS < LastS;

    /// <summary>Whether a burn leads from this orbit to a later one. Old and new messages may overlap for some hours.</summary>
    public bool LeadsTo(BroadcastOrbit later)
    {
        if (!(FirstS < later.FirstS && LastS < later.LastS && GapS(later) > -Messages[0].ReachS))
            return false;
        return OrbitMatch.AllowsBurn(lastState, later.Messages[0].State(), later.FirstS - LastS);
    }

    /// <summary>
    /// Whether this is the other's orbit: at its first, middle and last message closer to it than two spacecraft come.
    /// Where none of these is within the reach of the other's messages, a loose match counts if that is allowed.
    /// </summary>
    public bool LiesOn(BroadcastOrbit other, bool allowLooseMatch)
    {
        bool isCloseMatch = false;
        foreach (var message in (ReadOnlySpan<Ephemeris>)[Messages[0], Messages[Messages.Count / 2], Messages[^1]])
        {
            var nearest = other.Nearest(message.ReferenceS);
            double apartS = message.ReferenceS - nearest.ReferenceS;
            if (Math.Abs(apartS) > LongestCarryS)
            {
                allowLooseMatch = false;
                continue;
            }

            if (!OrbitMatch.IsSame(nearest.State(), message.State(), apartS))
                return false;
            double distanceM = message.DistanceM(nearest);
            if (distanceM > Ephemeris.ConflictM)
                return false;
            isCloseMatch |= distanceM <= Ephemeris.ConflictM;
        }

        return isCloseMatch || allowLooseMatch;
    }

    /// <summary>How far apart the two orbits are where their messages are nearest in time.</summary>
    public (double DistanceM, double PlanesDeg) Separation(BroadcastOrbit other)
    {
        var theirs = other.Nearest(FirstS);
        var ours = Nearest(theirs.ReferenceS);
        var (a, b) = (TwoBody.Advance(ours.State(), theirs.ReferenceS - ours.ReferenceS), theirs.State());
        return ((a.PositionM - b.PositionM).Length, a.Frame().Normal.AngleToDeg(b.Frame().Normal));
    }

    private Ephemeris Nearest(double timeS)
    {
        int low = 0, high = Messages.Count - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = Messages[middle].ReferenceS < timeS ? (middle, high) : (low, middle);
        }

        return timeS - Messages[low].ReferenceS < Messages[high].ReferenceS - timeS ? Messages[low] : Messages[high];
    }
}
