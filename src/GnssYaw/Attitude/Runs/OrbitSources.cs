namespace GnssYaw;

/// <summary>The name and maker of an orbit file, which outlive its positions.</summary>
internal sealed record OrbitSource(string FileName, string Agency);

/// <summary>What the headers of a run say of its orbits, gathered window by window.</summary>
internal sealed class OrbitSources
{
    /// <summary>The files that reach into the run, in order of time; none for a caller's own orbits.</summary>
    public List<OrbitSource> Files { get; } = [];

    /// <summary>The terrestrial frame of the last of them.</summary>
    public string Frame { get; private set; } = "";

    /// <summary>The last epoch of orbit at or before the run's end.</summary>
    public Epoch End { get; private set; }

    public void Add(OrbitSet orbits, OrbitWindow window)
    {
        End = orbits.Inputs.Count == 0 ? orbits.End : End;
        foreach (var file in orbits.Inputs)
        {
            if (file.Start > window.To || (file.End < window.From && file.End.AddSeconds(file.IntervalS) <= window.From))
                continue;
            var source = new OrbitSource(Path.GetFileName(file.Name), file.Agency);
            if (!Files.Contains(source))
                Files.Add(source);
            (Frame, End) = (file.Frame, Epoch.Max(End, file.End));
        }

        Frame = Frame.Length > 0 ? Frame : orbits.Frame;
    }
}
