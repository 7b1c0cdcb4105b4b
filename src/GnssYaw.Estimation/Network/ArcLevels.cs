namespace GnssYaw.Estimation;

/// <summary>Finds the bulk of each arc's bias from the code, so that what is left to estimate is under a few metres.</summary>
internal sealed class ArcLevels
{
    /// <summary>Every so-manieth code residual is enough to find a system's delay.</summary>
    private const int Thinning = 13;

    private readonly List<(double MeanM, int Count)> phaseLessCode = [];
    private readonly List<double>[] codeResidualsM = [.. SignalPair.Systems.Select(_ => new List<double>())];
    private int added;

    public void Add(in Link link, double codeResidualM, bool hasClock)
    {
        while (phaseLessCode.Count <= link.Arc)
            phaseLessCode.Add(default);
        var (meanM, count) = phaseLessCode[link.Arc];
        phaseLessCode[link.Arc] = (meanM + ((link.PrefitM - codeResidualM - meanM) / (count + 1)), count + 1);
        if (hasClock && added++ % Thinning == 0)
            codeResidualsM[link.Satellite / 100].Add(codeResidualM);
    }

    public void TakeOff(Span<Link> links)
    {
        // A receiver may delay one system's code by hundreds of metres against another's.
        double[] delaysM = Array.ConvertAll(codeResidualsM, residualsM => residualsM.Count == 0 ? 0 : Robust.Median(residualsM));
        foreach (ref var link in links)
            link.PrefitM -= phaseLessCode[link.Arc].MeanM + delaysM[link.Satellite / 100];
    }
}
