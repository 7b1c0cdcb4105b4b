namespace GnssYaw.Estimation;

/// <summary>The attitude that the satellites are taken to fly, and those that the maker of the clocks may have used.</summary>
internal sealed class Candidates
{
    public const int Standard = (int)ModelProfile.Standard, Nominal = (int)ModelProfile.Nominal;
    public const int OrbitNormal = (int)ModelProfile.OrbitNormal;

    /// <summary>The profiles in their own order, then the ORBEX file.</summary>
    public static readonly string[] Labels = [.. Names.Profiles, "orbex"];

    public static readonly int Orbex = Labels.Length - 1;

    /// <summary>The profiles that steer toward the Sun outside turns.</summary>
    public static readonly int[] Steered = [.. Enumerable.Range(0, Orbex).Where(profile => profile != OrbitNormal)];

    public Candidates(OrbitSet orbits, ModelOptions options)
    {
        var known = options with { Profile = ModelProfile.Standard, BlockProfiles = ProfileText.NoBlocks };
        Truth = new(orbits, known);

        // No maker had the user's measured rates.
        Profiles = Array.ConvertAll(
            Enum.GetValues<ModelProfile>(), profile => new AttitudeModel(orbits, known with { Profile = profile, Rates = [] }));
    }

    public AttitudeModel Truth { get; }

    public AttitudeModel[] Profiles { get; }
}
