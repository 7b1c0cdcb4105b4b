using System.Runtime.InteropServices;
using System.Text;

namespace GnssYaw.Cli;

/// <summary>
/// Standard error on Windows. The framework writes it in the console's code page, which turns most letters of the world's
/// file names into question marks. This writes any letter to a console, and UTF-8 to a file or pipe.
/// </summary>
internal sealed class WindowsConsole : TextWriter
{
    private const int StandardOutput = -11, StandardError = -12;

    public static nint OutputHandle => GetStdHandle(StandardOutput);

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        // Only a console takes this call.
        if (value is null || WriteConsoleW(GetStdHandle(StandardError), value, value.Length, out _, 0))
            return;
        using var redirected = Console.OpenStandardError();
        redirected.Write(Encoding.GetBytes(value));
    }

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern bool WriteConsoleW(nint console, string text, int length, out int written, nint reserved);
}
