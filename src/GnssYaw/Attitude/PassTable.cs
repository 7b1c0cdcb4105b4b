namespace GnssYaw;

/// <summary>A track's passes, with room for what is solved of each, and its crossings of the Moon's shadow.</summary>
internal sealed class PassTable(List<Pass> passes, TurnDoubt[] moonDoubts)
{
    private readonly double[] endsS = [.. passes.ConvertAll(pass => pass.EndS)];
    private readonly double firstS = passes[0].StartS, perMeanLength = passes.Count / (passes[^1].EndS - passes[0].StartS);

    public List<Pass> Passes => passes;

    public SolvedPass?[] Solved { get; } = new SolvedPass?[passes.Count];

    public TurnMargin?[] Margins { get; } = new TurnMargin?[passes.Count];

    public TurnDoubt[] MoonDoubts => moonDoubts;

    public int IndexOf(double timeS)
    {
        int index = Math.Clamp((int)((timeS - firstS) * perMeanLength), 0, endsS.Length - 1);
        while (index > 0 && timeS < endsS[index - 1])
            index--;
        while (index < endsS.Length - 1 && timeS >= endsS[index])
            index++;
        return index;
    }
}
