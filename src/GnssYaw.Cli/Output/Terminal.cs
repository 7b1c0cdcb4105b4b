using Microsoft.Win32.SafeHandles;

namespace GnssYaw.Cli;

/// <summary>Standard output and standard error. Tests put their own in.</summary>
internal sealed class Terminal(Stream? output = null, TextWriter? error = null)
{
    private int progressLength;

    public Stream OpenOutput()
    {
        if (output is not null)
            return output;

        // The console's own stream hides a closed pipe, and a long run would go on writing to nobody.
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var direct = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!direct.CanSeek)
                return direct;
        }

        return Console.OpenStandardOutput();
    }

    /// <summary>One line on standard error.</summary>
    public void Say(string message)
    {
        ShowProgress("");
        (error ?? Console.Error).WriteLine("gnssyaw: " + PlainText.OneLine(message));
    }

    /// <summary>A line that the next one replaces; shown only to a person at a terminal.</summary>
    public void ShowProgress(string message)
    {
        if (error is not null || (message.Length == 0 && progressLength == 0) || Console.IsErrorRedirected)
            return;
        lock (Console.Error)
        {
            Console.Error.Write($"\r{PlainText.OneLine(message).PadRight(progressLength)}\r");
            progressLength = message.Length;
        }
    }
}
