namespace GnssYaw.Native;

/// <summary>What a task returns: texts by name, which stay where they are until the handle is closed.</summary>
internal sealed class Result
{
    private readonly Dictionary<string, byte[]> parts = [];

    public Result(IEnumerable<string> warnings, IEnumerable<string> notes) =>
        AddLines("warnings", warnings).AddLines("notes", notes);

    /// <summary>A part with its closing zero byte.</summary>
    public byte[] this[string name] => parts.GetValueOrDefault(name)
        ?? throw new ArgumentException($"The result has no part '{name}', only {string.Join(", ", parts.Keys)}.");

    public Result AddLines(string name, IEnumerable<string> lines)
    {
        parts[name] = Boundary.Pinned(string.Join('\n', lines));
        return this;
    }

    public Result Add(string name, ResultTable table) => Add(name, stream => table.Write(stream, TableFormat.Csv));

    public Result Add(string name, Action<Stream> write)
    {
        using var text = new MemoryStream();
        write(text);
        parts[name] = GC.AllocateArray<byte>((int)text.Length + 1, pinned: true);
        text.GetBuffer().AsSpan(0, (int)text.Length).CopyTo(parts[name]);
        return this;
    }
}
