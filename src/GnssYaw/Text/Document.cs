namespace GnssYaw;

/// <summary>
/// A result that is ready to be written. What its reader should know is at hand before the first byte, and a long one is
/// computed while it is written, so it is never held in memory.
/// </summary>
public sealed class Document
{
    private readonly Action<Stream, Watch> write;

    internal Document(List<string> warnings, List<string> notes, Action<Stream, Watch> write) =>
        (Warnings, Notes, this.write) = (warnings.AsReadOnly(), notes.AsReadOnly(), write);

    /// <summary>What is missing from the result or assumed in it, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What was passed over that does not bear on the result, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Writes it to a stream, which stays open.</summary>
    public void Write(Stream stream, IProgress<WorkProgress>? progress = null, CancellationToken cancellation = default) =>
        write(stream, new(progress, cancellation));

    /// <summary>Writes it to a file, as <see cref="OutputFile.Write"/> does.</summary>
    /// <exception cref="OutputException">The file cannot or must not be written.</exception>
    public void Save(string path, IProgress<WorkProgress>? progress = null, CancellationToken cancellation = default) =>
        OutputFile.Write(path, stream => Write(stream, progress, cancellation));
}
