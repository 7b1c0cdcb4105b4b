namespace GnssYaw;

/// <summary>A file that cannot or must not be written. The message is one line: the file, the cause and what to do.</summary>
public sealed class OutputException : IOException
{
    private const int BrokenPipe = 32, WindowsBrokenPipe = 109, WindowsPipeClosing = 232, WindowsPipeUnconnected = 233;

    internal OutputException(string message)
        : base(PlainText.OneLine(message))
    {
    }

    /// <summary>Whoever reads the pipe has had enough.</summary>
    internal bool IsClosedPipe { get; private init; }

    /// <summary>Runs a write, and turns the ways in which it can fail into one line each.</summary>
    internal static void Guard(string name, Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (
            e is (IOException and not OutputException) or UnauthorizedAccessException
                or ArgumentOutOfRangeException { ParamName: "value" })
        {
            ZlibFailure.ThrowIfOutOfMemory(e);
            bool isClosedPipe = OperatingSystem.IsWindows()
                ? (e.HResult & 0xffff) is WindowsBrokenPipe or WindowsPipeClosing or WindowsPipeUnconnected
                : e.HResult == BrokenPipe;
            throw new OutputException($"{name}: cannot write: {CauseAndRemedy(e)}") { IsClosedPipe = isClosedPipe };
        }
    }

    private static string CauseAndRemedy(Exception failure)
    {
        string cause = failure.Message.Split(" : ")[0].TrimEnd('.');
        bool isFull = cause.Contains("space", StringComparison.Ordinal) || cause.Contains("quota", StringComparison.Ordinal);
        return failure switch
        {
            UnauthorizedAccessException =>
                "the file or its folder is read-only. Change its permissions, or choose another place.",
            FileNotFoundException or DirectoryNotFoundException => "no file can be created there. Choose another place.",
            IOException when isFull => $"{cause}. Free some space, or choose another place.",
            IOException => $"{cause}. Choose another place.",
            _ => "the file would be too large. Raise the limit on file size, or write a shorter span.",
        };
    }
}
