namespace GnssYaw;

/// <summary>Turns broadcast messages into a table of positions, so that they pass the same checks and code as SP3.</summary>
internal static class BroadcastTabulator
{
    public const double IntervalS = 300;

    /// <summary>Messages further apart than this describe different orbits.</summary>
    private const double ConflictM = 2000;

    public static OrbitFile Tabulate(IReadOnlyList<OrbitFile> files, List<OrbitNote> notes)
    {
        var table = new OrbitFile(files[0].Name)
        {
            Start = files.Min(file => file.Start),
            End = files.Max(file => file.End),
            IntervalS = IntervalS,
            Frame = "WGS84",
        };
        var unhealthy = new List<SatelliteId>();
        foreach (var messages in files.SelectMany(file => file.Ephemerides).GroupBy(m => m.Satellite).OrderBy(group => group.Key))
        {
            var chosen = WithoutStrays(
                OnePerReferenceTime(PreferHealthy([.. messages.OrderBy(m => m.ReferenceS)]), notes),
                notes
            );
            if (chosen.Exists(message => !message.IsHealthy))
                unhealthy.Add(messages.Key);
            table.Nodes[messages.Key.Index] = Positions(chosen, table.Start.GpsSeconds, table.End.GpsSeconds);
        }

        foreach (var satellite in unhealthy)
            notes.Add(
                new($"{satellite} is flagged unhealthy; its broadcast orbit is used where there is no healthy one.", satellite)
            );
        return table;
    }

    private static List<Ephemeris> PreferHealthy(List<Ephemeris> messages)
    {
        double[] healthyS = [.. messages.Where(message => message.IsHealthy).Select(message => message.ReferenceS)];
        return messages.FindAll(message =>
        {
            int next = Array.BinarySearch(healthyS, message.ReferenceS - (message.ReachS / 2));
            next = next < 0 ? ~next : next;
            return message.IsHealthy || next == healthyS.Length || healthyS[next] > message.ReferenceS + (message.ReachS / 2);
        });
    }

    /// <summary>Of messages with one reference time, keeps the one that best fits the messages before and after.</summary>
    private static List<Ephemeris> OnePerReferenceTime(List<Ephemeris> messages, List<OrbitNote> notes)
    {
        List<Ephemeris[]> groups = [.. messages.GroupBy(message => message.ReferenceS).Select(group => group.ToArray())];
        var kept = new List<Ephemeris>();
        for (int i = 0; i < groups.Count; i++)
        {
            Ephemeris[] neighbours = [.. kept.TakeLast(1), .. groups.Skip(i + 1).Take(1).SelectMany(group => group.Take(4))];
            var best =
                groups[i].Length == 1
                    ? groups[i][0]
                    : groups[i]
                        .OrderBy(message =>
                            neighbours.Select(other => DistanceM(message, other)).Where(double.IsFinite).DefaultIfEmpty().Min()
                        )
                        .ThenBy(message => message.PositionM(message.ReferenceS).X)
                        .First();
            if (groups[i].Any(message => DistanceM(message, best) > ConflictM))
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
            if (near is [var one, var other] && DistanceM(one, other) < ConflictM && DistanceM(nearest, messages[i]) > ConflictM)
                notes.Add(Note(messages[i], "has an ephemeris that contradicts its neighbours", "it is not used"));
            else
                kept.Add(messages[i]);
        }

        return kept;
    }

    private static OrbitNote Note(Ephemeris message, string fault, string outcome) =>
        new($"{message.Satellite} {fault} at {Epoch.FromGpsSeconds(message.ReferenceS)}; {outcome}.", message.Satellite);

    /// <summary>The distance halfway between the reference times, or NaN if that is beyond their reach.</summary>
    private static double DistanceM(Ephemeris a, Ephemeris b)
    {
        double middleS = (a.ReferenceS + b.ReferenceS) / 2;
        return Math.Abs(middleS - a.ReferenceS) > a.ReachS ? double.NaN : (a.PositionM(middleS) - b.PositionM(middleS)).Length;
    }

    private static List<OrbitNode> Positions(List<Ephemeris> messages, double startS, double endS)
    {
        var nodes = new List<OrbitNode>();
        for (int i = 0; i < messages.Count; i++)
        {
            // Each message serves the times nearest to it.
            var message = messages[i];
            double fromS = Math.Max(message.ReferenceS - message.ReachS, i > 0 ? Halfway(messages[i - 1]) : startS);
            double toS = Math.Min(message.ReferenceS + message.ReachS, i + 1 < messages.Count ? Halfway(messages[i + 1]) : endS);
            for (
                double timeS = Math.Ceiling(Math.Max(fromS, startS) / IntervalS) * IntervalS;
                timeS <= Math.Min(toS, endS);
                timeS += IntervalS
            )
            {
                if (nodes.Count == 0 || nodes[^1].TimeS < timeS)
                    nodes.Add(
                        new(
                            timeS,
                            Blend(
                                message,
                                messages[Math.Clamp(i + Angles.Sign(timeS - message.ReferenceS), 0, messages.Count - 1)],
                                timeS
                            ),
                            double.NaN,
                            0,
                            false
                        )
                    );
            }

            double Halfway(Ephemeris other) => (message.ReferenceS + other.ReferenceS) / 2;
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
        return stepM.Length > ConflictM ? positionM : positionM + (stepM * (0.5 - (0.5 * beforeHalfwayS / fadeS)));
    }
}
