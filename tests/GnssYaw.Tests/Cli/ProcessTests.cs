using System.Diagnostics;
using System.Text;

namespace GnssYaw.Tests;

/// <summary>
/// What shows only from outside the process: pipes, signals, limits and runtime settings. $G is the command, $S the sample.
/// </summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Standard_input_may_be_compressed() =>
        Assert.Equal(Gnssyaw.Run("events", ReferenceData.Sample("eclipse-season.sp3")), Shell("gzip < \"$S\" | G events -"));

    [Fact]
    public void A_closed_pipe_ends_the_run_quietly() =>
        Assert.Equal(new(0, "%=ORBEX  0.09\n", ""), Shell("set -o pipefail; G attitude \"$S\" --step 0.001 | head -n 1"));

    [Fact]
    public void Output_to_a_shared_file_lands_between_its_neighbours() =>
        Assert.Equal(
            "before\n" + Gnssyaw.Run("catalog").Output + "after\n",
            Shell("(echo before; G catalog; echo after) > all; cat all").Output
        );

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void An_interrupt_leaves_no_file(string signal)
    {
        var run = Shell(
            $"(until ls .gnssyaw-* > /dev/null 2>&1 || ! kill -0 $$; do sleep 0.05; done; kill -{signal} $$) & exec env --default-signal \"$HOST\" \"$PROGRAM\" attitude \"$S\" --step 0.002 -o a.obx.gz"
        );
        Assert.True(run.Status > 128, run.Error);
        Assert.Empty(scratch.Names);
    }

    [Fact]
    public void A_write_that_fails_midway_leaves_no_file()
    {
        Shell("ulimit -f 200; DOTNET_EnableWriteXorExecute=0 G attitude \"$S\" -o a.obx").Failed(1, "a.obx: cannot write");
        Assert.Empty(scratch.Names);
    }

    [Theory]
    [InlineData("yes '/* x' | gzip -1", "expands more than the limit")]
    [InlineData("yes x | tr -d '\\n'", "longer than the limit")]
    public void Endless_input_is_refused_within_a_512_MB_heap(string endless, string cause) =>
        Shell(
                $"(head -n 20 \"$S\" | {(endless.Contains("gzip") ? "gzip" : "cat")}; {endless}) 2> /dev/null | DOTNET_GCHeapHardLimit=0x20000000 G attitude -"
            )
            .Failed(1, "standard input", cause);

    [Fact]
    public void Threads_and_vector_instructions_do_not_change_the_output()
    {
        string expected = Shell("G attitude \"$S\" --step 10").Succeeded().Output;
        Assert.All(["DOTNET_PROCESSOR_COUNT=1", "DOTNET_PROCESSOR_COUNT=7"], setting =>
            Assert.Equal(expected, Shell($"{setting} G attitude \"$S\" --step 10").Output)
        );
        Shell("DOTNET_EnableHWIntrinsic=0 G attitude \"$S\" --step 10 -o scalar.obx").Succeeded();
        var (vector, scalar) = (
            OrbexFile.Load(scratch.Write("vector.obx", Encoding.ASCII.GetBytes(expected))).Records,
            OrbexFile.Load(scratch["scalar.obx"]).Records
        );
        Assert.Equal(vector.Count, scalar.Count);
        Assert.InRange(vector.Zip(scalar, (a, b) => a.Quaternion.ToAxes().X.AngleToDeg(b.Quaternion.ToAxes().X)).Max(), 0, 1e-9);
    }

    /// <summary>An administrator gives up the right to write anywhere first.</summary>
    [Theory]
    [InlineData("echo earlier > a.obx; chmod a-w a.obx", "a.obx")]
    [InlineData("mkdir shut; chmod a-w shut", "shut/a.obx")]
    public void A_read_only_target_is_named_as_such(string setUp, string target)
    {
        string humbly = Environment.IsPrivilegedProcess ? "setpriv --bounding-set -dac_override" : "";
        Shell($"{setUp}; {humbly} \"$HOST\" \"$PROGRAM\" attitude \"$S\" -o {target}").Failed(1, target, "is read-only");
    }

    [Theory]
    [InlineData("gnssyaw att", "attitude")]
    [InlineData("gnssyaw attitude --yaw-r", "--yaw-rate --yaw-rate-sigma")]
    [InlineData("gnssyaw events a.sp3 --model k", "kouba")]
    [InlineData("gnssyaw events --format j", "json")]
    [InlineData("gnssyaw events da", "")]
    public void Bash_completes_commands_options_and_values_and_leaves_files_to_the_shell(string typed, string offered) =>
        Assert.Equal(
            offered + "\n",
            Shell(
                $"eval \"$(G completion bash)\"; COMP_WORDS=({typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _gnssyaw; "
                    + $"echo ${{COMPREPLY[*]}}")
                .Succeeded().Output);

    /// <summary>The reader waits, so the run is long on any machine. The script command gives it a terminal.</summary>
    [Theory]
    [InlineData("", true)]
    [InlineData("--quiet", false)]
    [InlineData("2>&1", false)]
    public void A_long_run_shows_progress_on_a_terminal_only(string tail, bool isShown)
    {
        string run = $"\"$HOST\" \"$PROGRAM\" attitude \"$S\" --step 1 {tail} | (head -c 100000; sleep 0.6; cat) > out";
        var screen = Shell($"script -qec '{run}' /dev/null < /dev/null; grep -a writing out || true").Succeeded();
        Assert.Equal(isShown, System.Text.RegularExpressions.Regex.IsMatch(screen.Output, @"writing.*\d+%"));
    }

    private Gnssyaw Shell(string script)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "These tests drive the program from a Linux shell.");
        var start = new ProcessStartInfo("bash", ["-c", "G() { \"$HOST\" \"$PROGRAM\" \"$@\"; }; " + script])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["HOST"] = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                ["PROGRAM"] = typeof(Cli.Program).Assembly.Location,
                ["S"] = ReferenceData.Sample("eclipse-season.sp3"),
            },
        };
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }
}
