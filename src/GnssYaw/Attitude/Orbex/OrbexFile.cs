namespace GnssYaw;

/// <summary>One attitude of an ORBEX file, on Earth-fixed axes.</summary>
/// <param name="Time">The instant.</param>
/// <param name="Satellite">The PRN.</param>
/// <param name="Quaternion">The attitude.</param>
public readonly record struct AttitudeRecord(Epoch Time, SatelliteId Satellite, AttitudeQuaternion Quaternion);

/// <summary>The attitudes in an ORBEX file, and the way to write one.</summary>
public sealed class OrbexFile
{
    internal OrbexFile(string name, List<AttitudeRecord> records, List<string> warnings, List<string> notes) =>
        (Name, Records, Warnings, Notes) = (name, records.AsReadOnly(), warnings.AsReadOnly(), notes.AsReadOnly());

    /// <summary>The attitudes in the file's order. Inertial ones are turned to Earth-fixed axes.</summary>
    public IReadOnlyList<AttitudeRecord> Records { get; }

    /// <summary>What the reader skipped or had to assume, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What the reader passed over that bears on no GNSS satellite, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal string Name { get; }

    /// <summary>Reads an ORBEX file, plain or compressed.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of another kind.</exception>
    public static OrbexFile Load(string path)
    {
        using var reader = LineReader.Open(path);
        return new OrbexReader(reader).Read();
    }

    /// <summary>
    /// Writes the attitude of all of a model's satellites from one instant to another, both included.
    /// <see cref="AttitudeRun"/> can choose satellites, stream an archive and write daily files.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The span runs backward, or the step is under a millisecond.</exception>
    /// <exception cref="ArgumentException">No satellite has an orbit in the span.</exception>
    public static void Write(Stream stream, AttitudeModel model, Epoch from, Epoch to, double stepS)
    {
        var span = new SampledSpan(new(model), model.Orbits.Satellites, EpochGrid.Between(from, to, stepS), default);
        OrbexWriter.Write(stream, span.Checked(), default);
    }
}
