namespace GnssYaw;

/// <summary>A span in which nothing shows that an orbit belongs to its number. Its end is left out.</summary>
internal readonly record struct NumberDoubt(SatelliteId Satellite, double FromS, double ToS)
{
    /// <summary>Whole seconds, which an <see cref="Epoch"/> holds exactly.</summary>
    public Epoch From => Epoch.FromGpsSeconds(Math.Floor(FromS));

    public Epoch To => Epoch.FromGpsSeconds(Math.Ceiling(ToS));

    public bool Holds(Epoch time) => From <= time && time < To;
}

/// <summary>
/// Finds where a number goes on with an orbit that no burn leads to. Overnight that may be a new spacecraft, unless another
/// number had the orbit just before. Within a day it is a mix-up.
/// </summary>
internal sealed class OrbitChanges(List<OrbitArc> arcs, List<OrbitNote> notes)
{
    /// <summary>A bound on the doubt, so that an answer does not depend on how much of an archive is in view.</summary>
    private const double ReachS = Epoch.SecondsPerDay;

    /// <summary>The arcs must be in order of satellite and time.</summary>
    public List<NumberDoubt> Find()
    {
        var doubts = new List<NumberDoubt>();
        for (int i = 1; i < arcs.Count; i++)
        {
            var (before, arc) = (arcs[i - 1], arcs[i]);
            if (!AreNeighbours(before, arc) || Leads(before, arc))
                continue;
            var owner = OwnerAt(before.EndS, arc);
            if (owner is null && before.End.StartOfDay != arc.Start.StartOfDay)
                continue;
            bool interrupts = i + 1 < arcs.Count && AreNeighbours(before, arcs[i + 1]) && Leads(before, arcs[i + 1]);
            var (fromS, toS) = interrupts ? (arc.StartS, arc.EndS) : (before.EndS - ReachS, arc.StartS + ReachS);
            doubts.Add(Doubt(arc, owner, fromS, toS));
            i += interrupts ? 1 : 0;
        }

        return doubts;
    }

    private static bool AreNeighbours(OrbitArc earlier, OrbitArc later) =>
        earlier.Satellite == later.Satellite && later.StartS - earlier.EndS < ReachS;

    private static bool Leads(OrbitArc earlier, OrbitArc later) =>
        OrbitMatch.AllowsBurn(earlier.StateAt(earlier.EndS), later.StateAt(later.StartS), later.StartS - earlier.EndS);

    /// <summary>The satellite that flew an arc's orbit at an earlier time, if any did.</summary>
    private SatelliteId? OwnerAt(double timeS, OrbitArc arc)
    {
        var first = arc.StateAt(arc.StartS);
        bool Flew(OrbitArc other) =>
            other.StartS <= timeS && timeS <= other.EndS && OrbitMatch.IsSame(other.StateAt(timeS), first, arc.StartS - timeS);
        return arcs.Find(Flew)?.Satellite;
    }

    private NumberDoubt Doubt(OrbitArc arc, SatelliteId? owner, double fromS, double toS)
    {
        string orbit = owner is null ? "an orbit that no burn leads to" : $"the orbit of {owner}";
        string text = $"{arc.Satellite} changes to {orbit} at {arc.Start}, a conflict; its attitude is marked assumed from "
            + $"{Epoch.FromGpsSeconds(fromS)} to {Epoch.FromGpsSeconds(toS)}.";
        notes.Add(new(text, arc.Satellite, Math.BitDecrement(fromS), Math.BitIncrement(toS)));
        return new(arc.Satellite, fromS, toS + 1);
    }
}
