using System.CommandLine;
using System.CommandLine.Help;

namespace GnssYaw.Cli;

/// <summary>The entry point: picks the command, and turns every failure into one line and an exit status.</summary>
internal static class Program
{
    private const int Success = 0, Failure = 1, BadUsage = 2;

    public static int Main(string[] args) => Run(args, new Terminal());

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new Command("gnssyaw", "How navigation satellites were turned about their antenna axis, and how sure that is.")
        {
            new AttitudeCommand(terminal),
            new EventsCommand(terminal),
            new SatellitesCommand(terminal),
            new CompareCommand(terminal),
            new CorrectionsCommand(terminal),
            new EstimateCommand(terminal),
            new ReportCommand(terminal),
            new PlotCommand(terminal),
            new SeasonsCommand(terminal),
            new CatalogCommand(terminal),
            new HelpOption(),
            new VersionOption(),
        };
        try
        {
            var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
            if (args.Length > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            {
                string command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
                throw new UsageException($"{parsed.Errors[^1].Message} See 'gnssyaw {command}--help'.");
            }

            return parsed.Invoke(new() { EnableDefaultExceptionHandler = false }) == Success ? Success : BadUsage;
        }
        catch (ClosedPipeException)
        {
            return Success;
        }
        catch (Exception e)
        {
            terminal.Say("error: " + e.GetBaseException() switch
            {
                UsageException or InputException or RunException => e.GetBaseException().Message,
                OutOfMemoryException => "out of memory. Give fewer or shorter files, or choose satellites with --sat.",
                _ =>
                    $"internal fault ({e.GetBaseException().GetType().Name}: {e.GetBaseException().Message}). "
                        + "Please report it, with the input files.",
            }
            );
            return e is UsageException ? BadUsage : Failure;
        }
    }
}

/// <summary>The command line is wrong, whatever the files hold.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>The run cannot be done as asked. The message says why and what to do.</summary>
internal sealed class RunException(string message) : Exception(message);

/// <summary>Whoever reads standard output has had enough.</summary>
internal sealed class ClosedPipeException : Exception;
