namespace GnssYaw;

/// <summary>Counts, for each profile, the records that follow it within a degree.</summary>
internal sealed class ProfileFits
{
    private readonly long[] agreeing = new long[Names.Profiles.Length];
    private readonly AttitudeModel[] rivals = new AttitudeModel[Names.Profiles.Length];
    private AttitudeModel? model;

    /// <summary>Of equals, the one that is listed first.</summary>
    public ModelProfile Best => (ModelProfile)Array.IndexOf(agreeing, agreeing.Max());

    /// <summary>The text of the model that the records were compared with.</summary>
    public string ModelName => model?.Options.ModelName ?? "";

    public long Agreeing(ModelProfile profile) => agreeing[(int)profile];

    public void Add(
        AttitudeModel current, SatelliteId satellite, double timeS, in SunGeometry geometry, double yawDeg, double nominalDeg)
    {
        if (current != model)
            Follow(current);
        for (var profile = ModelProfile.Standard; (int)profile < rivals.Length; profile++)
        {
            double expectedDeg = profile switch
            {
                ModelProfile.Nominal => nominalDeg,
                ModelProfile.OrbitNormal => 0,
                _ => rivals[(int)profile].TrackAt(satellite, timeS)?.YawDeg(timeS, geometry, nominalDeg) ?? double.NaN,
            };
            agreeing[(int)profile] += Math.Abs(Angles.Wrap(yawDeg - expectedDeg)) <= 1 ? 1 : 0;
        }
    }

    private void Follow(AttitudeModel current)
    {
        model = current;
        for (var profile = ModelProfile.Standard; (int)profile < rivals.Length; profile++)
        {
            rivals[(int)profile] = profile.Name() == current.Options.ModelName
                ? current
                : new(current.Orbits, current.Options.WithModel(profile.Name()));
        }
    }
}
