using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>
/// Completion for three shells, from one table that is read off the tree of commands. A key is a command and the word
/// before the cursor, or a command and a dash for its options. Where no key fits, the shell completes file names.
/// </summary>
internal sealed class CompletionScripts
{
    private readonly List<(string Key, string Words)> table = [];

    public CompletionScripts(Command root, string[] shells)
    {
        table.Add(
            ("gnssyaw", string.Join(' ', root.Subcommands.Select(command => command.Name).Concat(["--help", "--version"]))));
        table.Add(("completion:completion", string.Join(' ', shells)));
        foreach (var command in root.Subcommands)
        {
            table.Add(($"{command.Name}:-", string.Join(' ', command.Options.Select(option => option.Name).Append("--help"))));
            foreach (var option in command.Options)
            {
                if (ValuesOf(option) is { } values)
                    table.Add(($"{command.Name}:{option.Name}", string.Join(' ', values)));
            }
        }
    }

    public string Bash() => $$"""
        _gnssyaw() {
          local word=${COMP_WORDS[COMP_CWORD]} key=${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD-1]} choices=
          [[ $word == -* ]] && key=${COMP_WORDS[1]}:-
          ((COMP_CWORD == 1)) && key=gnssyaw
          case $key in
        {{Cases()}}
          esac
          COMPREPLY=($(compgen -W "$choices" -- "$word"))
        }
        complete -o default -F _gnssyaw gnssyaw

        """.ReplaceLineEndings("\n");

    public string Zsh() => $$"""
        _gnssyaw() {
          local key="${words[2]}:${words[CURRENT-1]}" choices=
          [[ ${words[CURRENT]} == -* ]] && key="${words[2]}:-"
          ((CURRENT == 2)) && key=gnssyaw
          case $key in
        {{Cases()}}
          esac
          if [[ -n $choices ]]; then compadd -- ${=choices}; else _files; fi
        }
        compdef _gnssyaw gnssyaw

        """.ReplaceLineEndings("\n");

    public string PowerShell() => $$"""
        Register-ArgumentCompleter -Native -CommandName gnssyaw, gnssyaw.exe -ScriptBlock {
          param($word, $ast, $cursor)
          $table = @{
        {{string.Join('\n', table.Select(row => $"    '{row.Key}' = '{row.Words}'"))}}
          }
          $before = @($ast.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
          $key = 'gnssyaw'
          if ($before.Count -gt 1) { $key = $before[1] + ':' + $(if ($word -like '-*') { '-' } else { $before[-1] }) }
          if ($table.ContainsKey($key)) { $table[$key].Split(' ') | Where-Object { $_.StartsWith($word) } }
        }

        """;

    private static string[]? ValuesOf(Option option) => option.Name switch
    {
        "--model" => Names.Profiles,
        "--yaw-bias" => Names.Biases,
        "--to" => ["24:00", "end"],
        _ => option.HelpName?.Contains('|') == true ? option.HelpName.Split('|') : null,
    };

    private string Cases() => string.Join('\n', table.Select(row => $"    {row.Key}) choices='{row.Words}' ;;"));
}
