using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>Warnings and notes on standard error, as --strict and --quiet would have them.</summary>
internal sealed class Messages(CommandLine line, Terminal terminal)
{
    private readonly Option<bool> strict = line.Add(
        new Option<bool>("--strict") { Description = "Fail on any warning. Notes, which do not bear on the output, pass." });

    private readonly Option<bool> quiet = line.Add(
        new Option<bool>("--quiet", "-q") { Description = "Hide warnings, notes and progress.", Arity = ArgumentArity.Zero });

    private readonly List<string> ownNotes = [];

    public IProgress<WorkProgress>? Progress => line.Value(quiet) ? null : terminal;

    /// <summary>A remark of the command's own, shown with the result's.</summary>
    public void Note(string note) => ownNotes.Add(note);

    /// <summary>Call it before any output is written, so that --strict leaves none.</summary>
    public void Report(IReadOnlyList<string> warnings, IReadOnlyList<string> notes)
    {
        if (warnings.Count > 0 && line.Value(strict))
        {
            string more = warnings.Count > 1 ? $"; the first of {warnings.Count} warnings" : "";
            throw new RunException($"{warnings[0]} (A failure because of --strict{more}.)");
        }

        if (line.Value(quiet))
            return;
        foreach (string warning in warnings)
            terminal.Say("warning: " + warning);
        foreach (string note in ownNotes.Concat(notes))
            terminal.Say("note: " + note);
    }
}
