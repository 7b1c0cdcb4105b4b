namespace GnssYaw;

/// <summary>Counts, for each profile, the records that follow it within a degree.</summary>
internal sealed class ProfileFits
{
    private readonly long[] agreeing = new long[Names.Profiles.Length];
    private readonly AttitudeModel[] rivals = new AttitudeModel[Names.Profiles.Length];

    /// <summary>For each satellite, until when every profile but orbit-normal is known to give nominal yaw.</summary>
    private readonly double[] allNominalUntilS = new double[SatelliteId.IndexCount];
    private AttitudeModel? model;

    /// <summary>Of equals, the one that is listed first.</summary>
    public ModelProfile Best => (ModelProfile)Array.IndexOf(agreeing, agreeing.Max());

    /// <summary>The text of the model that the records were compared with.</summary>
    public string ModelName => model?.Options.ModelName ?? "";

    public long Agreeing(ModelProfile profile) => agreeing[(int)profile];

    /// <summary>Each satellite's records must come in order of time.</summary>
    public void Add(
        AttitudeModel current, SatelliteId satellite, double timeS, in SunGeometry geometry, double yawDeg, double nominalDeg)
    {
        if (current != model)
            Follow(current);
        int AgreesWith(double expectedDeg) => Math.Abs(Angles.Wrap(yawDeg - expectedDeg)) <= 1 ? 1 : 0;
        ref double untilS = ref allNominalUntilS[satellite.Index];
        if (timeS >= untilS)
            untilS = AllNominalUntilS(satellite, timeS);
        int withNominal = AgreesWith(nominalDeg);
        for (var profile = ModelProfile.Standard; (int)profile < rivals.Length; profile++)
        {
            if (profile == ModelProfile.OrbitNormal)
                agreeing[(int)profile] += AgreesWith(0);
            else if (profile == ModelProfile.Nominal || timeS < untilS)
                agreeing[(int)profile] += withNominal;
            else if (rivals[(int)profile].TrackAt(satellite, timeS) is { } track)
                agreeing[(int)profile] += AgreesWith(track.YawDeg(timeS, geometry, nominalDeg));
        }
    }

    private double AllNominalUntilS(SatelliteId satellite, double timeS)
    {
        double earliestS = double.PositiveInfinity;
        for (var profile = ModelProfile.Standard; (int)profile < rivals.Length; profile++)
        {
            if (profile is ModelProfile.Nominal or ModelProfile.OrbitNormal)
                continue;
            var track = rivals[(int)profile].TrackAt(satellite, timeS);
            if (track is null || !track.IsCruising(timeS, out double untilS, out double biasDeg) || biasDeg != 0)
                return timeS;
            earliestS = Math.Min(earliestS, untilS);
        }

        return earliestS;
    }

    private void Follow(AttitudeModel current)
    {
        model = current;
        Array.Fill(allNominalUntilS, double.NegativeInfinity);
        for (var profile = ModelProfile.Standard; (int)profile < rivals.Length; profile++)
        {
            rivals[(int)profile] = profile.Name() == current.Options.ModelName
                ? current
                : new(current.Orbits, current.Options.WithModel(profile.Name()));
        }
    }
}
