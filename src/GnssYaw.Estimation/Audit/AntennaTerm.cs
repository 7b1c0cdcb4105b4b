namespace GnssYaw.Estimation;

/// <summary>
/// With a wrong yaw the maker misplaces an antenna that is off the axis, and the clock takes up the error along the mean line
/// of sight to the stations. That direction is unknown. These are the shapes in the clock, each for one sigma of it.
/// </summary>
/// <param name="AlongM">If the stations lie ahead of the satellite, as they may in one turn.</param>
/// <param name="AcrossM">If they lie to one side.</param>
/// <param name="NorthM">If they lie to the north, as they do turn after turn.</param>
internal sealed record AntennaTerm(double[] AlongM, double[] AcrossM, double[] NorthM)
{
    /// <summary>
    /// The sigmas of the mean line of sight off nadir, as shares of the Earth's radius as the satellite sees it.
    /// </summary>
    private const double ShareInOneTurn = 0.2, ShareInAllTurns = 0.2;

    public static AntennaTerm Of(TurnWindow window, double[] makerYawDeg)
    {
        var state = window.Turn.Track.Arc.StateAt(window.Turn.CentreS);
        var (_, along, normal) = state.Frame();
        double limbM = BlockTraits.AntennaOffsetM(window.Turn.Block) * Earth.RadiusM / state.PositionM.Length;
        var term = new AntennaTerm(new double[window.Count], new double[window.Count], new double[window.Count]);
        for (int i = 0; i < window.Count; i++)
        {
            var (trueSin, trueCos) = Math.SinCos(window.TrueYawDeg[i] * Angles.RadPerDeg);
            var (sin, cos) = Math.SinCos(makerYawDeg[i] * Angles.RadPerDeg);
            double aheadM = limbM * (trueCos - cos), asideM = limbM * (sin - trueSin);
            (term.AlongM[i], term.AcrossM[i]) = (ShareInOneTurn * aheadM, ShareInOneTurn * asideM);
            term.NorthM[i] = ShareInAllTurns * ((along.Z * aheadM) + (normal.Z * asideM));
        }

        return term;
    }
}
