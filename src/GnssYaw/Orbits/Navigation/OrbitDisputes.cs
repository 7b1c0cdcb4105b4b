namespace GnssYaw;

/// <summary>
/// Merged navigation files hold messages under the wrong number, as of the GLONASS satellite that shares the frequency.
/// A number has one orbit at a time, and an orbit one number. Where either fails, the better supported claim stands if it is
/// clearly so, and otherwise neither does. The exception is a spacecraft in testing, which receivers may log under two
/// numbers all day: its orbit is sure, and stands under both, marked as in doubt.
/// </summary>
internal static class OrbitDisputes
{
    /// <summary>Claims further apart in time than this do not meet: a number can pass to another spacecraft.</summary>
    private const double LongestGapS = Epoch.SecondsPerDay;

    /// <summary>Two claims that follow each other and each last this long are such a change too. Wrong runs last hours.</summary>
    private const double EstablishedS = 20 * 3600;

    /// <summary>Far more than a day's real disputes; it keeps a file of noise from taking long.</summary>
    private const int MostComparedOrbits = 2000;

    /// <summary>The orbits that stand, in the order given. Each of the others gets a note.</summary>
    public static List<BroadcastOrbit> Settle(List<BroadcastOrbit> orbits, List<OrbitNote> notes)
    {
        var found = new List<OrbitNote>();
        var claims = orbits.ConvertAll(orbit => new Claim(orbit));
        var strongestFirst = claims.OrderByDescending(claim => claim.Orbit.Support).ToList();
        foreach (var claim in strongestFirst.Skip(MostComparedOrbits))
            Drop(claim, "is one of too many orbits that disagree", isWarning: true, found);
        strongestFirst.RemoveAll(claim => claim.IsDropped);
        Connect(strongestFirst);

        var unsettled = strongestFirst.FindAll(claim => claim.IsDisputed);
        unsettled.ForEach(claim => claim.WasSwapped = claim.IsSuspect && claim.Rivals[0].IsSuspect);
        while (DropLosers(unsettled, found))
            unsettled.RemoveAll(claim => !claim.IsDisputed);
        foreach (var claim in unsettled.FindAll(claim => claim.IsOnlyAlias))
        {
            var orbit = claim.Orbit;
            orbit.IsNumberInDoubt = true;
            string text = $"{orbit.Satellite} has the same orbit as {claim.StrongestTwin!.Orbit.Satellite}, and nothing shows "
                + "which number is right; its attitude is marked assumed.";
            found.Add(Note(orbit, text, isWarning: true));
        }

        unsettled.RemoveAll(claim => claim.Orbit.IsNumberInDoubt);
        var faults = unsettled.ConvertAll(claim => Fault(claim, claim.Opponents.First()) + ", and nothing shows which is right");
        for (int i = 0; i < unsettled.Count; i++)
            Drop(unsettled[i], faults[i], isWarning: true, found);
        notes.AddRange(found.OrderBy(note => note.Satellite));
        return [.. claims.Where(claim => !claim.IsDropped).Select(claim => claim.Orbit)];
    }

    /// <summary>A drop frees the loser's other opponents, so the clearest cases go first. False if none was clear.</summary>
    private static bool DropLosers(List<Claim> disputed, List<OrbitNote> notes)
    {
        int notesBefore = notes.Count;
        foreach (var claim in disputed.OrderByDescending(claim => claim.Orbit.Support / claim.Opposition).ToList())
        {
            if (claim.IsDropped)
                continue;
            foreach (var loser in claim.Opponents.Where(claim.Beats).ToList())
                Drop(loser, Fault(loser, loser.StrongestTwin ?? claim), isWarning: loser.WasSwapped && claim.WasSwapped, notes);
        }

        return notes.Count > notesBefore;
    }

    private static void Connect(List<Claim> strongestFirst)
    {
        var meeting = new List<(Claim Stronger, Claim Weaker)>();
        for (int i = 0; i < strongestFirst.Count; i++)
        {
            foreach (var weaker in strongestFirst.Skip(i + 1).Where(other => Meet(strongestFirst[i].Orbit, other.Orbit)))
                meeting.Add((strongestFirst[i], weaker));
        }

        foreach (var (stronger, weaker) in meeting)
        {
            var (a, b) = (stronger.Orbit, weaker.Orbit);
            if (a.Satellite == b.Satellite && !a.LeadsTo(b) && !b.LeadsTo(a))
            {
                stronger.Rivals.Add(weaker);
                weaker.Rivals.Add(stronger);
            }
        }

        // Neighbours in one plane can pass for each other in a loose match, so that counts only against a claim with rivals.
        foreach (var (stronger, weaker) in meeting)
        {
            var (a, b) = (stronger.Orbit, weaker.Orbit);
            if (a.Satellite != b.Satellite && b.LiesOn(a, allowLooseMatch: weaker.Rivals.Count > 0))
            {
                stronger.Twins.Add(weaker);
                weaker.Twins.Add(stronger);
            }
        }
    }

    private static bool Meet(BroadcastOrbit a, BroadcastOrbit b)
    {
        bool areEstablished = Math.Min(a.LastS - a.FirstS, b.LastS - b.FirstS) >= EstablishedS;
        return a.GapS(b) < (areEstablished ? -a.Messages[0].ReachS : LongestGapS);
    }

    private static string Fault(Claim claim, Claim opponent)
    {
        if (claim.Orbit.Satellite != opponent.Orbit.Satellite)
            return $"is that of {opponent.Orbit.Satellite}";
        var (distanceM, planesDeg) = claim.Orbit.Separation(opponent.Orbit);
        return FormattableString.Invariant(
            $"contradicts its others, a conflict of {distanceM / 1000:F0} km and of {planesDeg:F1} degrees in the orbit plane");
    }

    private static void Drop(Claim claim, string fault, bool isWarning, List<OrbitNote> notes)
    {
        claim.IsDropped = true;
        var orbit = claim.Orbit;
        var (first, last) = (Epoch.FromGpsSeconds(orbit.FirstS), Epoch.FromGpsSeconds(orbit.LastS));
        string when = first == last ? $"at {first}" : $"between {first} and {last}";
        string text = orbit.Messages.Count == 1
            ? $"{orbit.Satellite} has an ephemeris {when} whose orbit {fault}; it is not used."
            : $"{orbit.Satellite} has {orbit.Messages.Count} ephemerides {when} whose orbit {fault}; they are not used.";
        notes.Add(Note(orbit, text, isWarning));
    }

    private static OrbitNote Note(BroadcastOrbit orbit, string text, bool isWarning)
    {
        double reachS = orbit.Messages[0].ReachS;
        return new(text, orbit.Satellite, orbit.FirstS - reachS, orbit.LastS + reachS) { IsWarning = isWarning };
    }

    /// <summary>That a number has an orbit, with the claims that cannot hold if this one does, strongest first.</summary>
    private sealed class Claim(BroadcastOrbit orbit)
    {
        public BroadcastOrbit Orbit => orbit;

        /// <summary>Other orbits under the same number.</summary>
        public List<Claim> Rivals { get; } = [];

        /// <summary>The same orbit under other numbers.</summary>
        public List<Claim> Twins { get; } = [];

        public bool IsDropped { get; set; }

        /// <summary>Two numbers traded orbits, so the wrong claim has the same rival and twin as the right one.</summary>
        public bool WasSwapped { get; set; }

        public bool IsSuspect => StrongestRival is not null && StrongestTwin is not null;

        public bool IsDisputed => !IsDropped && Opposition > 0;

        public bool IsOnlyAlias => StrongestRival is null && Opponents.All(twin => twin.StrongestRival is null);

        public Claim? StrongestRival => Rivals.Find(claim => !claim.IsDropped);

        public Claim? StrongestTwin => Twins.Find(claim => !claim.IsDropped);

        public IEnumerable<Claim> Opponents => Twins.Concat(Rivals).Where(claim => !claim.IsDropped);

        public double Opposition => (StrongestRival?.Orbit.Support ?? 0) + (StrongestTwin?.Orbit.Support ?? 0);

        /// <summary>
        /// By two to one; or by any margin if the other has both a rival and a twin, or interrupts this one. After a swap only
        /// their lengths speak, so it takes four to one, and a run that interrupts never wins.
        /// </summary>
        public bool Beats(Claim other)
        {
            bool isInterrupted = Orbit.Surrounds(other.Orbit) && other.Opposition > Opposition;
            if (WasSwapped && other.WasSwapped && IsSuspect)
                return isInterrupted || (other.Opposition >= 4 * Opposition && !other.Orbit.Surrounds(Orbit));
            return isInterrupted || other.Opposition >= 2 * Opposition || (other.IsSuspect && other.Opposition > Opposition);
        }
    }
}
