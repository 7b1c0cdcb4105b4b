using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime;

namespace GnssYaw.Cli;

/// <summary>The entry point: picks the command, and turns every failure into one line and an exit status.</summary>
internal static class Program
{
    private const int Success = 0, Failure = 1, BadUsage = 2;

    private static readonly (string Name, Func<Terminal, YawCommand> Create)[] Commands =
    [
        ("attitude", terminal => new AttitudeCommand(terminal)),
        ("events", terminal => new EventsCommand(terminal)),
        ("satellites", terminal => new SatellitesCommand(terminal)),
        ("compare", terminal => new CompareCommand(terminal)),
        ("corrections", terminal => new CorrectionsCommand(terminal)),
        ("estimate", terminal => new EstimateCommand(terminal)),
        ("audit", terminal => new AuditCommand(terminal)),
        ("report", terminal => new ReportCommand(terminal)),
        ("plot", terminal => new PlotCommand(terminal)),
        ("seasons", terminal => new SeasonsCommand(terminal)),
        ("catalog", terminal => new CatalogCommand(terminal)),
        ("completion", terminal => new CompletionCommand(terminal, () => Root(terminal, null))),
    ];

    public static int Main(string[] args)
    {
        // Nobody waits on a pause, and collecting in the background costs more in all.
        GCSettings.LatencyMode = GCLatencyMode.Batch;
        MemoryShortage.ReportEvenIfUncaught(Failure);
        return Run(args, new Terminal());
    }

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return Invoke(OperatingSystem.IsWindows() ? WindowsArguments.Mended(args) : args, terminal);
        }
        catch (OutputException e) when (e.IsClosedPipe)
        {
            return Success;
        }
        catch (Exception e)
        {
            terminal.Say("error: " + Explain(e));
            return e is UsageException ? BadUsage : Failure;
        }
    }

    /// <summary>The tree of commands. Only a named one is built, which spares a short run the others.</summary>
    private static Command Root(Terminal terminal, string? only)
    {
        var root = new Command("gnssyaw", "How navigation satellites were turned about their antenna axis, and how sure that is.")
        {
            new HelpOption { Action = new HelpWithExample(terminal) },
            new VersionOption(),
        };
        foreach (var (name, create) in Commands)
        {
            if (only is null || name == only)
                root.Add(create(terminal));
        }

        return root;
    }

    private static int Invoke(string[] args, Terminal terminal)
    {
        string? name = args is [[not '-', ..] first, ..] ? first : null;
        if (name is not null && !Array.Exists(Commands, command => command.Name == name))
            throw UnknownCommand(name);
        string[] words = args.Length == 0 ? ["--help"] : ModelArguments.WithSatellitesJoined(args);
        var parsed = Root(terminal, name).Parse(words, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
            throw new UsageException(ParseErrors.Explain(parsed));
        int status = parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
        return status == Success && args.Length > 0 ? Success : BadUsage;
    }

    private static UsageException UnknownCommand(string name)
    {
        string nearest = Names.Nearest(name, Commands.Select(command => command.Name));
        string advice = Names.Edits(name, nearest) <= 3 ? $"Did you mean '{nearest}'?" : "Name one first, such as 'attitude'.";
        return new($"'{name}' is not a command. {advice} See 'gnssyaw --help'.");
    }

    private static string Explain(Exception failure)
    {
        if (MemoryShortage.Caused(failure))
            return MemoryShortage.Message;

        // The libraries word an ArgumentException for users when no single parameter is to blame.
        var cause = failure.GetBaseException();
        bool isWorded = cause is UsageException or RunException or InputException or OutputException
            or ArgumentException { ParamName: null };
        return isWorded
            ? cause.Message
            : $"internal fault ({cause.GetType().Name}: {cause.Message}). Please report it, with the input files.";
    }
}
