namespace GnssYaw;

/// <summary>The one way in for every format: lines of bytes without their ends or trailing blanks, within the limits.</summary>
internal sealed class LineReader : IDisposable
{
    public const string StandardInputPath = "-";
    public const string DownloadAgain = "Download or copy the file again.";

    private const int HeadBytes = 4096;

    private readonly byte[] buffer = new byte[2 * Limits.LineBytes];
    private readonly Stream? owned;
    private readonly ByteSource source;
    private int next, filled, lineStart, lineLength;
    private long textBytes;
    private bool exhausted, repeat;

    public LineReader(Stream stream, string name, bool ownsStream = false)
    {
        (Name, owned) = (name, ownsStream ? stream : null);
        try
        {
            source = Guarded(() => new ByteSource(stream));
            if (source.UnreadArchive is { } format)
                throw Error($"this is a {format} archive", "Unpack it first; only .gz and .Z are read directly.");
            while (!exhausted && filled < HeadBytes)
                Fill();
            Kind = FileKinds.Of(Rest);
            IsJson = FileKinds.IsJson(Rest);
        }
        catch
        {
            owned?.Dispose();
            throw;
        }
    }

    public string Name { get; }

    public FileKind Kind { get; }

    public bool IsJson { get; }

    /// <summary>The bytes themselves could not be read, so that nothing more can be.</summary>
    public bool IsBroken { get; private set; }

    /// <summary>False for standard input and pipes, which can be read only once.</summary>
    public bool CanReopen => owned?.CanSeek == true;

    /// <summary>The number of the current line, from 1.</summary>
    public int LineNumber { get; private set; }

    /// <summary>The current line. It is overwritten by the next move.</summary>
    public ReadOnlySpan<byte> Line => buffer.AsSpan(lineStart, lineLength);

    /// <summary>Whether the file ends on this line without a line break, as a file that was cut off does.</summary>
    public bool IsUnterminated { get; private set; }

    public static LineReader Open(string path)
    {
        if (path == StandardInputPath)
            return new(Console.OpenStandardInput(), "standard input");
        FileStream stream;
        try
        {
            stream = UnixPaths.OpenRead(path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (Directory.Exists(UnixPaths.Usable(path)))
                throw new InputException(path, "this is a folder", "Name a file in it.");
            throw e switch
            {
                UnauthorizedAccessException => new(path, "the file cannot be opened", "Check its permissions."),
                FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                    new(path, "no such file", "Check the name and the folder."),
                _ => new InputException(
                    path, $"the file cannot be opened ({e.Message.TrimEnd('.')})", "Check the name and its links."),
            };
        }

        return new(stream, path, ownsStream: true);
    }

    /// <summary>Returns the file's kind if it is one of those wanted, and otherwise says what the file is instead.</summary>
    public FileKind Expect(string purpose, params ReadOnlySpan<FileKind> kinds)
    {
        var wanted = new List<string>();
        foreach (var kind in kinds)
        {
            if (kind == Kind)
                return kind;
            wanted.Add(kind.Describe());
        }

        string remedy = Kind is FileKind.Empty or FileKind.WebPage ? DownloadAgain : $"Give {string.Join(" or ", wanted)}.";
        throw new InputException(
            Name,
            Kind == FileKind.Empty ? 0 : 1,
            $"expected {purpose}, but the file is {Kind.Describe()}",
            remedy
        );
    }

    /// <summary>Moves to the next line that is not blank; false at the end of the file.</summary>
    public bool Next()
    {
        while (NextEvenIfBlank())
        {
            if (lineLength > 0)
                return true;
        }

        return false;
    }

    /// <summary>Moves to the next line, for formats in which a blank line has a meaning.</summary>
    public bool NextEvenIfBlank()
    {
        if (repeat)
            return !(repeat = false);

        // Three bytes after a break are needed to tell CR from CR LF and from the CR CR LF of a double conversion.
        int length;
        while (((length = Rest.IndexOfAny((byte)'\n', (byte)'\r')) < 0 || length + 3 > Rest.Length) && !exhausted &&
               Rest.Length <= Limits.LineBytes + 3)
        {
            Fill();
        }

        if (Rest.IsEmpty)
            return false;
        if (LineNumber == int.MaxValue)
            throw Error("too many lines", "Split the file.");
        LineNumber++;
        IsUnterminated = length < 0;
        length = IsUnterminated ? Rest.Length : length;
        IsBroken = length > Limits.LineBytes;
        if (IsBroken)
            throw Error($"the line is longer than the limit of {Limits.LineBytes} bytes", "Check that this is the right file.");
        int breakLength = Rest[length..] switch { [] => 0, [13, 10, ..] => 2, [13, 13, 10, ..] => 3, _ => 1 };
        (lineStart, lineLength) = (next, length);
        next += length + breakLength;
        while (lineLength > 0 && buffer[lineStart + lineLength - 1] is (byte)' ' or (byte)'\t' or 0x1a)
            lineLength--;
        return true;
    }

    /// <summary>Makes the next move stay on the current line.</summary>
    public void Repeat() => repeat = true;

    /// <summary>Reads to the end, so that an archive's checksum is verified.</summary>
    public void Drain()
    {
        while (!exhausted)
        {
            next = filled;
            Fill();
        }
    }

    /// <summary>All that is left, for a format that has no lines.</summary>
    public byte[] ReadRest(int mostBytes)
    {
        using var all = new MemoryStream();
        while (true)
        {
            all.Write(Rest);
            next = filled;
            if (all.Length > mostBytes)
                throw Error($"the file is larger than the limit of {mostBytes >> 20} MB", "Split it into shorter files.");
            if (exhausted)
                return all.ToArray();
            Fill();
        }
    }

    public InputException Error(string cause, string remedy) => new(Name, LineNumber, cause, remedy);

    /// <summary>A fault in the current line, which a cut explains best if the file ends there.</summary>
    public InputException Damaged(string cause) =>
        IsUnterminated ? CutOff("inside a record") : Error(cause, "Correct the line, or get the file again.");

    public InputException CutOff(string where) => Error($"the file is cut off {where}", DownloadAgain);

    public void CheckCount(long count, int limit, string what)
    {
        if (count > limit)
            throw Error($"the file has more than the limit of {limit} {what}", "Split it into shorter files.");
    }

    public double Number(ReadOnlySpan<byte> field, string what) =>
        Fields.TryNumber(field, out double value) ? value : throw Damaged($"{what} {field.Quoted()} is not a number");

    /// <summary>NaN for what C and FORTRAN print of a value that is not finite, or that overflows its field.</summary>
    public double NumberOrNaN(ReadOnlySpan<byte> field, string what)
    {
        if (Fields.TryNumber(field, out double value))
            return value;
        string word = field.Text().TrimStart('+', '-').ToUpperInvariant();
        return word is ['*', ..] or ['N', 'A', 'N', ..] or ['I', 'N', 'F', ..] ? double.NaN : Number(field, what);
    }

    public int Integer(ReadOnlySpan<byte> field, string what) =>
        Fields.TryInteger(field, out int value) ? value : throw Damaged($"{what} {field.Quoted()} is not a whole number");

    public void Dispose()
    {
        source.Dispose();
        owned?.Dispose();
    }

    private ReadOnlySpan<byte> Rest => buffer.AsSpan(next, filled - next);

    private void Fill()
    {
        IsBroken = true;
        Rest.CopyTo(buffer);
        (next, filled) = (0, filled - next);
        int read = Guarded(() => source.Read(buffer, filled, buffer.Length - filled));
        exhausted = read <= 0;
        filled += Math.Max(read, 0);
        textBytes += read;
        if (textBytes > Limits.FileBytes)
            throw Error($"the file is larger than the limit of {Limits.FileBytes >> 30} GB", "Split it into shorter files.");
        if (textBytes > Limits.UncheckedBytes && textBytes / Limits.CompressionRatio > source.StoredBytes)
            throw Error(
                $"the archive expands more than the limit of {Limits.CompressionRatio} times",
                "Check that this is the right file."
            );
        IsBroken = false;
    }

    /// <summary>The decoders throw all kinds of exception at damaged data, and each means the same to a user.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (IOException e) when (e is not EndOfStreamException)
        {
            ZlibFailure.ThrowIfOutOfMemory(e);
            throw Error($"the file cannot be read ({e.Message})", "Check the disk or the connection.");
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            throw Error("the archive is cut off or damaged", DownloadAgain);
        }
    }
}
