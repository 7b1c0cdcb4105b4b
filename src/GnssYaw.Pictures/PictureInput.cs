using GnssYaw.Estimation;

namespace GnssYaw.Pictures;

/// <summary>What a picture is made from.</summary>
public sealed record PictureInput
{
    internal static readonly FileKind[] Kinds =
        [FileKind.Sp3, FileKind.Navigation, FileKind.Orbex, FileKind.YawRates, FileKind.ObservedYaw];

    /// <summary>The orbits; a picture of rates needs none.</summary>
    public OrbitSet? Orbits { get; init; }

    /// <summary>Attitude files to draw over the model.</summary>
    public IReadOnlyList<OrbexFile> Attitudes { get; init; } = [];

    /// <summary>Measured rates, which count together with those of the model's options.</summary>
    public IReadOnlyList<YawRate> Rates { get; init; } = [];

    /// <summary>Observed yaw to draw over the model.</summary>
    public IReadOnlyList<ObservedYaw> Observed { get; init; } = [];

    /// <summary>
    /// RINEX clock files, folders or wildcards, for pictures of clocks. Without any, the orbit files' own serve.
    /// </summary>
    public IReadOnlyList<string> ClockPaths { get; init; } = [];

    /// <summary>A heading in place of the usual one.</summary>
    public string? Title { get; init; }

    /// <summary>Reads orbits, ORBEX, yaw-rate and observed-yaw files, given together: each is told by its content.</summary>
    /// <exception cref="InputException">A file is missing, damaged or of another kind.</exception>
    public static PictureInput Load(params IEnumerable<string> paths)
    {
        (List<OrbitFile> orbits, List<OrbexFile> attitudes, List<YawRate> rates, List<ObservedYaw> observed) = ([], [], [], []);
        foreach (string path in InputPaths.Expand(paths, Kinds))
        {
            using var reader = LineReader.Open(path);
            switch (reader.Expect("an orbit or something to draw", Kinds))
            {
                case FileKind.Orbex:
                    attitudes.Add(new OrbexReader(reader).Read());
                    break;
                case FileKind.YawRates:
                    rates.AddRange(YawRateFile.Read(reader));
                    break;
                case FileKind.ObservedYaw:
                    observed.AddRange(ObservedYawFile.Read(reader));
                    break;
                default:
                    orbits.Add(OrbitFile.Read(reader));
                    break;
            }
        }

        var joined = orbits.Count > 0 ? OrbitJoiner.Join(orbits) : null;
        return new() { Orbits = joined, Attitudes = attitudes, Rates = rates, Observed = observed };
    }
}
