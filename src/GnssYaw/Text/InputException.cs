namespace GnssYaw;

/// <summary>Input that cannot be used. The message is one line: the file, the line, the cause and what to do.</summary>
public sealed class InputException : Exception
{
    internal InputException(string file, string cause, string remedy)
        : this(file, 0, cause, remedy)
    {
    }

    internal InputException(string file, int line, string cause, string remedy)
        : base(PlainText.OneLine(line > 0 ? $"{file}:{line}: {cause}. {remedy}" : $"{file}: {cause}. {remedy}")) =>
        (File, Line) = (file, line);

    /// <summary>The file, as the caller named it.</summary>
    public string File { get; }

    /// <summary>The line, counted from 1, or 0 if the whole file is at fault.</summary>
    public int Line { get; }
}
