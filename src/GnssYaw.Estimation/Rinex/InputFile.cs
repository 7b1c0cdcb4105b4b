namespace GnssYaw.Estimation;

/// <summary>A file whose kind has been looked up. A pipe can be opened only once, so it stays open until it is read.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly InputException? fault;
    private LineReader? held;

    public InputFile(string path)
    {
        Path = path;
        try
        {
            held = LineReader.Open(path);
            Kind = held.Kind;
            if (held.CanReopen)
                Dispose();
        }
        catch (InputException e)
        {
            fault = e;
        }
    }

    public string Path { get; }

    /// <summary>Unknown also for a file that cannot be opened; <see cref="Read"/> then says why.</summary>
    public FileKind Kind { get; }

    public T Read<T>(Func<LineReader, T> read)
    {
        if (fault is not null)
            throw fault;
        using var reader = held ?? LineReader.Open(Path);
        held = null;
        return read(reader);
    }

    public void Dispose()
    {
        held?.Dispose();
        held = null;
    }
}
