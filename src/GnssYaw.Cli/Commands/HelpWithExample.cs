using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace GnssYaw.Cli;

/// <summary>The usual help, followed by the conventions of the output and an example.</summary>
internal sealed class HelpWithExample(Terminal terminal) : SynchronousCommandLineAction
{
    public const string Axes = """
        Axes are those of the IGS: z points to the Earth's centre, y lies along the solar panels, +x is on the sunlit side.
        Yaw is the right-handed angle about z from the along-track direction to x, in degrees. Times are GPS time.
        """;

    private const string RootExample = """
        gnssyaw attitude day.sp3 -o products/
        gnssyaw attitude --help
        """;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        using var text = new StringWriter();
        parseResult.InvocationConfiguration.Output = text;
        new HelpAction().Invoke(parseResult);
        var command = parseResult.CommandResult.Command as YawCommand;
        string conventions = command?.Conventions ?? Axes, example = command?.Example ?? RootExample;
        string help = $"{text.ToString().TrimEnd()}\n\n{Section("Conventions", conventions)}{Section("Example", example)}";
        byte[] bytes = System.Text.Encoding.UTF8.GetBytes((help.TrimEnd() + "\n").ReplaceLineEndings());
        OutputException.Guard("standard output", () => terminal.OpenOutput().Write(bytes));
        return 0;
    }

    private static string Section(string title, string body) =>
        body.Length == 0 ? "" : $"{title}:\n  {body.ReplaceLineEndings("\n  ")}\n\n";
}
