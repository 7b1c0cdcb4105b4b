namespace GnssYaw.Estimation;

/// <summary>The time that an input file covers, as far as it was read.</summary>
internal sealed record FileSpan(string Name, double StartS, double EndS)
{
    /// <summary>A warning if some of the files lie outside the orbits' span.</summary>
    /// <exception cref="InputException">All of them do.</exception>
    public static List<string> CheckAgainst(OrbitArchive orbits, List<FileSpan> files, string content)
    {
        var outside = files.FindAll(file => file.EndS <= orbits.Start.GpsSeconds || file.StartS >= orbits.End.GpsSeconds);
        if (outside.Count == 0)
            return [];
        if (outside.Count < files.Count)
            return [$"Not used, for want of an orbit at that time: {PlainText.List(outside.ConvertAll(file => file.Name), 3)}."];
        throw new InputException(
            outside[0].Name,
            $"its {content} begin at {Epoch.FromGpsSeconds(outside[0].StartS)}, "
                + $"but the orbit runs from {orbits.Start} to {orbits.End}",
            $"Give {content} and orbits of the same days.");
    }
}
