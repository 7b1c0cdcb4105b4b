namespace GnssYaw;

/// <summary>Turns broadcast messages into a table of positions, so that they pass the same checks and code as SP3.</summary>
internal static class BroadcastTabulator
{
    public const double IntervalS = 300;

    public static OrbitFile Tabulate(IReadOnlyList<OrbitFile> files, List<OrbitNote> notes)
    {
        var table = new OrbitFile(files[0].Name)
        {
            Start = files.Min(file => file.Start),
            End = files.Max(file => file.End),
            IntervalS = IntervalS,
            Frame = "WGS84",
        };

        // A satellite with an empty list is reported as left out.
        for (int index = 0; index < SatelliteId.IndexCount; index++)
            table.Nodes[index] = files.Any(file => file.Nodes[index] is not null) ? [] : null;
        var orbits = new List<BroadcastOrbit>();
        var bySatellite = files.SelectMany(file => file.Ephemerides).GroupBy(message => message.Satellite);
        foreach (var messages in bySatellite.OrderBy(group => group.Key))
            orbits.AddRange(BroadcastOrbit.Gather(messages));

        foreach (var own in OrbitDisputes.Settle(orbits, notes).GroupBy(orbit => orbit.Satellite))
        {
            List<Ephemeris> chosen = [.. own.SelectMany(orbit => orbit.Messages).OrderBy(message => message.ReferenceS)];
            chosen = Preferring(chosen, message => !message.IsModern);
            chosen = Preferring(chosen, message => message.IsHealthy);
            chosen = WithoutStrays(OnePerReferenceTime(chosen, notes), notes);
            NoteUnhealthy(chosen, notes);
            foreach (var orbit in own.Where(orbit => orbit.IsNumberInDoubt))
                table.NumbersInDoubt.Add(orbit.Doubt);
            table.Nodes[own.Key.Index] = Positions(chosen, table.Start.GpsSeconds, table.End.GpsSeconds);
        }

        return table;
    }

    /// <summary>Keeps a message that is not of the better sort only where none of that sort is near.</summary>
    private static List<Ephemeris> Preferring(List<Ephemeris> messages, Func<Ephemeris, bool> isBetter)
    {
        double[] betterS = [.. messages.Where(isBetter).Select(message => message.ReferenceS)];
        return messages.FindAll(message =>
        {
            int next = Array.BinarySearch(betterS, message.ReferenceS - (message.ReachS / 2));
            next = next < 0 ? ~next : next;
            return isBetter(message) || next == betterS.Length || betterS[next] > message.ReferenceS + (message.ReachS / 2);
        });
    }

    /// <summary>The note's span runs from the first instant that an unhealthy message serves to the last.</summary>
    private static void NoteUnhealthy(List<Ephemeris> messages, List<OrbitNote> notes)
    {
        int first = messages.FindIndex(message => !message.IsHealthy);
        int last = messages.FindLastIndex(message => !message.IsHealthy);
        if (first < 0)
            return;
        var satellite = messages[first].Satellite;
        string text = $"{satellite} is flagged unhealthy; its broadcast orbit is used where there is no healthy one.";
        notes.Add(new(text, satellite, ServedSpan(messages, first).FromS, ServedSpan(messages, last).ToS));
    }

    /// <summary>
    /// Of messages with one reference time, keeps the one that best fits the messages before and after. Times seconds apart,
    /// as after an upload, count as one: there is no room to fade between them.
    /// </summary>
    private static List<Ephemeris> OnePerReferenceTime(List<Ephemeris> messages, List<OrbitNote> notes)
    {
        List<Ephemeris[]> groups =
            [.. messages.GroupBy(message => Math.Round(message.ReferenceS / IntervalS)).Select(group => group.ToArray())];
        var kept = new List<Ephemeris>();
        for (int i = 0; i < groups.Count; i++)
        {
            Ephemeris[] neighbours = [.. kept.TakeLast(1), .. groups.Skip(i + 1).Take(1).SelectMany(group => group.Take(4))];
            var best =
                groups[i].Length == 1
                    ? groups[i][0]
                    : groups[i]
                        .OrderBy(message =>
                            neighbours.Select(other => message.DistanceM(other)).Where(double.IsFinite).DefaultIfEmpty().Min()
                        )
                        .ThenBy(message => message.PositionM(message.ReferenceS).X)
                        .First();
            if (groups[i].Any(message => message.DistanceM(best) > Ephemeris.ConflictM))
                notes.Add(Note(best, "has conflicting ephemerides", "the one that best fits its neighbours is used"));
            kept.Add(best);
        }

        return kept;
    }

    /// <summary>Drops a message that contradicts its neighbour while the two nearest agree with each other.</summary>
    private static List<Ephemeris> WithoutStrays(List<Ephemeris> messages, List<OrbitNote> notes)
    {
        var kept = new List<Ephemeris>();
        for (int i = 0; i < messages.Count; i++)
        {
            // At either end, the two nearest messages are both on one side.
            Ephemeris[] near =
            [
                .. kept.TakeLast(i + 1 < messages.Count ? 1 : 2),
                .. messages.Skip(i + 1).Take(kept.Count > 0 ? 1 : 2),
            ];
            var nearest = kept.Count > 0 ? kept[^1] : near.FirstOrDefault(messages[i]);
            bool nearAgree = near is [var one, var other] && one.DistanceM(other) < Ephemeris.ConflictM;
            if (nearAgree && nearest.DistanceM(messages[i]) > Ephemeris.ConflictM)
                notes.Add(Note(messages[i], "has an ephemeris that contradicts its neighbours", "it is not used"));
            else
                kept.Add(messages[i]);
        }

        return kept;
    }

    private static OrbitNote Note(Ephemeris message, string fault, string outcome)
    {
        string text = $"{message.Satellite} {fault} at {Epoch.FromGpsSeconds(message.ReferenceS)}; {outcome}.";
        double fromS = message.ReferenceS - message.ReachS, toS = message.ReferenceS + message.ReachS;
        return new(text, message.Satellite, fromS, toS) { IsWarning = false };
    }

    /// <summary>Each message serves the times nearest to it, within its reach.</summary>
    private static (double FromS, double ToS) ServedSpan(List<Ephemeris> messages, int place)
    {
        double referenceS = messages[place].ReferenceS, reachS = messages[place].ReachS;
        double fromS = referenceS - reachS, toS = referenceS + reachS;
        if (place > 0)
            fromS = Math.Max(fromS, (referenceS + messages[place - 1].ReferenceS) / 2);
        if (place + 1 < messages.Count)
            toS = Math.Min(toS, (referenceS + messages[place + 1].ReferenceS) / 2);
        return (fromS, toS);
    }

    private static List<OrbitNode> Positions(List<Ephemeris> messages, double startS, double endS)
    {
        var nodes = new List<OrbitNode>();
        for (int i = 0; i < messages.Count; i++)
        {
            var (fromS, toS) = ServedSpan(messages, i);
            double firstS = Math.Ceiling(Math.Max(fromS, startS) / IntervalS) * IntervalS;
            for (double timeS = firstS; timeS <= Math.Min(toS, endS); timeS += IntervalS)
            {
                if (nodes.Count > 0 && nodes[^1].TimeS >= timeS)
                    continue;
                int beyond = Math.Clamp(i + Angles.Sign(timeS - messages[i].ReferenceS), 0, messages.Count - 1);
                nodes.Add(new(timeS, Blend(messages[i], messages[beyond], timeS), double.NaN, 0, false));
            }
        }

        return nodes;
    }

    /// <summary>Fades from one message to the next, since a step between them would tilt the interpolated orbit plane.</summary>
    private static Vector3D Blend(Ephemeris nearest, Ephemeris other, double timeS)
    {
        var positionM = nearest.PositionM(timeS);
        double halfS = Math.Abs(other.ReferenceS - nearest.ReferenceS) / 2;
        double fadeS = Math.Min(halfS, 1800), beforeHalfwayS = halfS - Math.Abs(timeS - nearest.ReferenceS);
        if (halfS == 0 || halfS > nearest.ReachS || beforeHalfwayS >= fadeS)
            return positionM;
        var stepM = other.PositionM(timeS) - positionM;
        return stepM.Length > Ephemeris.ConflictM ? positionM : positionM + (stepM * (0.5 - (0.5 * beforeHalfwayS / fadeS)));
    }
}
