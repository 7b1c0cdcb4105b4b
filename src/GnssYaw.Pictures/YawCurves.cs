namespace GnssYaw.Pictures;

/// <summary>What a plot of one satellite over one span shows, as numbers. A point with a NaN yaw breaks its curve.</summary>
internal sealed class YawCurves
{
    private const int EvenSteps = 300, StepsPerLeg = 24, MostRefinements = 8;
    private const double CoarseDeg = 12;

    /// <summary>A span may reach past the orbit, to show all of a turn that was under way at its first or last epoch.</summary>
    public YawCurves(Scene scene, SatelliteId satellite, double fromS, double toS, Track? only = null)
    {
        (FromS, ToS) = (fromS, toS);
        var tracks = scene.Model.TracksOf(satellite);
        foreach (var track in only is null ? tracks.Where(track => track.ToS > fromS && track.FromS < toS) : [only])
        {
            var (startS, endS) = only is null ? (Math.Max(fromS, track.FromS), Math.Min(toS, track.ToS)) : (fromS, toS);
            Add(track, scene.Unmeasured?.TracksOf(satellite)[Array.IndexOf(tracks, track)], startS, endS);
        }

        double ModelDeg(double timeS) => (only ?? scene.Model.TrackAt(satellite, timeS))?.Sample(timeS).YawDeg ?? double.NaN;
        List<YawPoint> Within(IEnumerable<YawPoint> points) =>
            [.. points.Where(point => point.TimeS >= fromS && point.TimeS <= toS)];
        List<YawPoint> Less(List<YawPoint> points) =>
            points.ConvertAll(point => point with { YawDeg = Angles.Wrap(point.YawDeg - ModelDeg(point.TimeS)) });
        (FromOrbex, Observed) = (Within(scene.FromOrbex[satellite]), Within(scene.Observed[satellite]));
        (OrbexLessModel, ObservedLessModel, CatalogLessModel) = (Less(FromOrbex), Less(Observed), Less(WithCatalogRate));
    }

    public double FromS { get; }

    public double ToS { get; }

    public List<YawPoint> Model { get; } = [];

    public List<YawPoint> Nominal { get; } = [];

    /// <summary>Where a turn is ambiguous, the way that the model did not take.</summary>
    public List<YawPoint> OtherBranch { get; } = [];

    /// <summary>Where a measured rate is used, what the catalog's would give.</summary>
    public List<YawPoint> WithCatalogRate { get; } = [];

    public List<YawPoint> FromOrbex { get; }

    public List<YawPoint> Observed { get; }

    public List<YawPoint> OrbexLessModel { get; }

    public List<YawPoint> ObservedLessModel { get; }

    public List<YawPoint> CatalogLessModel { get; }

    public List<ShadowSpan> Shadows { get; } = [];

    public List<(double FromS, double ToS, Regime Regime)> Regimes { get; } = [];

    public bool HasDifferences => FromOrbex.Count + Observed.Count + WithCatalogRate.Count > 0;

    private static void Break(List<YawPoint> curve) => curve.Add(new(curve.Count > 0 ? curve[^1].TimeS : 0, double.NaN));

    private void Add(Track track, Track? unmeasured, double fromS, double toS)
    {
        foreach (var solved in track.SolvedOver(fromS, toS))
        {
            // The first and last pass also serve the margins beyond them.
            double startS = solved == track.SolvedAt(fromS) ? fromS : solved.Pass.StartS,
                endS = solved == track.SolvedAt(toS) ? toS : solved.Pass.EndS;
            var legs = solved.Turn?.Legs ?? [];
            Sample(Model, track, solved, startS, endS);
            Sample(Nominal, track, solved with { Turn = new(default, new NominalLeg(startS, endS + 1)) }, startS, endS);
            if (Array.Find(legs, leg => leg.Quality.HasFlag(Quality.Ambiguous)) is { } doubtful)
            {
                var other = track.OtherBranch(solved);
                Sample(
                    OtherBranch,
                    track,
                    other,
                    Math.Max(startS, doubtful.StartS),
                    Math.Min(endS, Math.Max(solved.Turn?.EndS ?? 0, other.Turn?.EndS ?? 0))
                );
                Break(OtherBranch);
            }

            if (
                unmeasured?.SolvedAt(solved.Pass.CentreS) is { Turn: { } usual } plain
                && !usual.RateDegS.Equals(solved.Turn?.RateDegS ?? 0)
            )
            {
                Sample(
                    WithCatalogRate,
                    track,
                    plain,
                    Math.Max(startS, usual.StartS),
                    Math.Min(endS, Math.Max(usual.EndS, solved.Turn?.EndS ?? 0))
                );
                Break(WithCatalogRate);
            }

            if (
                solved.Pass.Kind == TurnKind.Midnight
                && (solved.Turn?.Shadow ?? solved.Settings.ShadowIn(solved.Pass, ShadowEdge.MidPenumbra)) is { } shadow
                && shadow.ExitS > fromS
                && shadow.EntryS < toS
            )
                Shadows.Add(new(Math.Max(fromS, shadow.EntryS), Math.Min(toS, shadow.ExitS)));
            foreach (
                var leg in legs.Where(leg =>
                    leg.Regime != Regime.Nominal && leg.EndS > Math.Max(fromS, leg.StartS) && leg.StartS < toS
                )
            )
            {
                if (Regimes.Count > 0 && Regimes[^1].Regime == leg.Regime && Regimes[^1].ToS == leg.StartS)
                    Regimes[^1] = Regimes[^1] with { ToS = Math.Min(toS, leg.EndS) };
                else
                    Regimes.Add((Math.Max(fromS, leg.StartS), Math.Min(toS, leg.EndS), leg.Regime));
            }
        }

        Break(Model);
        Break(Nominal);
    }

    /// <summary>
    /// Even steps, the legs' own, and more wherever the yaw moves fast, so that no turn is missed on a long span.
    /// </summary>
    private void Sample(List<YawPoint> curve, Track track, SolvedPass solved, double fromS, double toS)
    {
        if (toS <= fromS)
            return;
        int steps = Math.Max(StepsPerLeg, (int)(EvenSteps * (toS - fromS) / (ToS - FromS)));
        var even = Enumerable.Range(0, steps + 1).Select(step => double.Lerp(fromS, toS - 1e-3, step / (double)steps));
        var inLegs = (solved.Turn?.Legs ?? []).SelectMany(leg =>
            Enumerable
                .Range(0, StepsPerLeg)
                .Select(step => double.Lerp(leg.StartS, leg.EndS, step / (double)StepsPerLeg))
                .Concat([leg.StartS - 1e-3, leg.EndS - 1e-3, leg.EndS])
        );
        YawPoint At(double timeS) =>
            track.Sample(solved, timeS) is var sample ? new(timeS, sample.YawDeg, sample.SigmaDeg) : default;
        void Reach(YawPoint next, int refinementsLeft)
        {
            if (
                refinementsLeft > 0
                && curve.Count > 0
                && Math.Abs(Angles.Wrap(next.YawDeg - curve[^1].YawDeg)) > CoarseDeg
                && curve[^1].TimeS >= fromS
            )
            {
                Reach(At((curve[^1].TimeS + next.TimeS) / 2), refinementsLeft - 1);
                Reach(next, refinementsLeft - 1);
                return;
            }

            curve.Add(next);
        }

        foreach (double timeS in even.Concat(inLegs).Where(timeS => timeS >= fromS && timeS < toS).Order())
            Reach(At(timeS), MostRefinements);
    }
}
