using Microsoft.Win32.SafeHandles;

namespace GnssYaw.Cli;

/// <summary>Standard output and standard error, with a line of progress for a person. Tests put their own streams in.</summary>
internal sealed class Terminal(Stream? output = null, TextWriter? error = null) : IProgress<WorkProgress>
{
    private const int QuietMs = 300, RefreshMs = 100;

    private readonly Lock gate = new();
    private long nextProgressMs = Environment.TickCount64 + QuietMs;
    private int progressLength;

    private TextWriter Error => error ?? (OperatingSystem.IsWindows() ? new WindowsConsole() : Console.Error);

    public Stream OpenOutput()
    {
        if (output is not null)
            return output;
        if (!Console.IsOutputRedirected)
        {
            // Progress would be mixed into the rows on the screen.
            Clear();
            nextProgressMs = long.MaxValue;
        }
        else
        {
            // The console's own stream hides a closed pipe, and a long run would go on writing to nobody.
            nint handle = OperatingSystem.IsWindows() ? WindowsConsole.OutputHandle : 1;
            var direct = new FileStream(new SafeFileHandle(handle, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!direct.CanSeek)
                return direct;
        }

        return Console.OpenStandardOutput();
    }

    /// <summary>One line on standard error.</summary>
    public void Say(string message)
    {
        Clear();
        Error.WriteLine("gnssyaw: " + PlainText.OneLine(message));
    }

    /// <summary>
    /// A line that the next one replaces. A short run shows none, and nor does one whose errors are redirected.
    /// </summary>
    public void Report(WorkProgress value)
    {
        if (Environment.TickCount64 < nextProgressMs)
            return;
        bool isSeen = error is null && !Console.IsErrorRedirected;
        nextProgressMs = isSeen ? Environment.TickCount64 + RefreshMs : long.MaxValue;
        if (isSeen)
            Show(PlainText.OneLine(value.ToString()));
    }

    public void Clear()
    {
        if (progressLength > 0)
            Show("");
    }

    private void Show(string text)
    {
        lock (gate)
        {
            Error.Write($"\r{text.PadRight(progressLength)}\r");
            progressLength = text.Length;
        }
    }
}
