using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw completion.</summary>
internal sealed class CompletionCommand : YawCommand
{
    private static readonly string[] Shells = ["bash", "zsh", "powershell"];

    private readonly Argument<string> shell = new("SHELL") { Description = "bash, zsh or powershell." };
    private readonly Func<Command> root;

    public CompletionCommand(Terminal terminal, Func<Command> root)
        : base("completion", "Write a script that makes a shell complete commands and options.", terminal, "a script")
    {
        this.root = root;
        Arguments.Add(shell);
    }

    public override string Example => """
        source <(gnssyaw completion bash)                              # in ~/.bashrc
        source <(gnssyaw completion zsh)                               # in ~/.zshrc, after compinit
        gnssyaw completion powershell | Out-String | Invoke-Expression # in $PROFILE
        """;

    protected override void Run()
    {
        string name = Line.Parsed?.GetValue(shell) ?? "";
        var scripts = new CompletionScripts(root(), Shells);
        Output.Write(name.ToLowerInvariant() switch
        {
            "bash" => scripts.Bash(),
            "zsh" => scripts.Zsh(),
            "powershell" or "pwsh" => scripts.PowerShell(),
            _ => throw new UsageException($"The shell '{name}' is none of {string.Join(", ", Shells)}."),
        });
    }
}
