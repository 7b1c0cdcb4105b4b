using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>A command: it reads what was typed, calls the libraries, and prints.</summary>
internal abstract class YawCommand : Command
{
    protected YawCommand(string name, string description, Terminal terminal, params string[] formats)
        : base(name, description)
    {
        Line = new(this);
        Output = new(Line, terminal, formats);
        Messages = new(Line, terminal);
        Inputs = new(Line, Output.Check);
        SetAction(parsed =>
        {
            Line.Parsed = parsed;
            Output.Resolve(Messages);
            Run();
            terminal.Clear();
        });
    }

    /// <summary>What the command's help ends with, after any word on its conventions.</summary>
    public abstract string Example { get; }

    public virtual string Conventions => "";

    protected CommandLine Line { get; }

    protected InputFiles Inputs { get; }

    protected Messages Messages { get; }

    protected Destination Output { get; }

    protected IProgress<WorkProgress>? Progress => Messages.Progress;

    protected abstract void Run();

    protected OrbitArchive OpenOrbits(string[]? paths) => OrbitArchive.Open(Inputs.Orbits(paths), Progress);

    protected void Deliver(Document document)
    {
        Messages.Report(document.Warnings, document.Notes);
        Output.Write(stream => document.Write(stream, Progress));
    }

    protected void Deliver<T>(Listing<T> listing)
    {
        Messages.Report(listing.Warnings, listing.Notes);
        Output.Write(listing.ToTable());
    }
}
