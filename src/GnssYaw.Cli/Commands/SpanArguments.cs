using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>The options --from and --to, and for commands that sample in time, --step.</summary>
internal sealed class SpanArguments(YawCommand command, bool withStep = false)
{
    private const double DefaultStepS = 30;

    private readonly Option<string> from = command.AddOption(
        "--from",
        "TIME",
        "The start, in GPS time. Default: the orbit's first epoch."
    );
    private readonly Option<string> to = command.AddOption(
        "--to",
        "TIME",
        "The end, included; up to one orbit interval past the last epoch, the default."
    );
    private readonly Option<string>? step = withStep ? command.AddOption("--step", "SECONDS", "Default: 30.") : null;

    private double StepS =>
        (step is null ? null : command.Number(step, EpochGrid.ShortestStepS, EpochGrid.LongestStepS, "seconds")) ?? DefaultStepS;

    /// <summary>What was typed, checked as far as that can be done without the orbit.</summary>
    public (Epoch? From, Epoch? To) Typed()
    {
        _ = StepS;
        var (start, end) = (command.Time(from), command.Time(to));
        return start > end ? throw new UsageException($"--from {start} is after --to {end}. Swap them.") : (start, end);
    }

    public (Epoch From, Epoch To) Within(Epoch first, Epoch last, Epoch reach)
    {
        var (start, end) = Typed();
        foreach (var (name, time) in new[] { (from.Name, start), (to.Name, end) })
        {
            if (time < first || time > reach)
                throw new RunException(
                    $"{name} {time} is outside the orbit, which runs from {first} to {last}. Choose a time in it, "
                        + "or add orbit files."
                );
        }

        return (start ?? first, end ?? Epoch.Max(last, start ?? last));
    }

    public EpochGrid GridWithin(Epoch first, Epoch last, Epoch reach, int satellites)
    {
        var (start, end) = Within(first, last, reach);
        var grid = EpochGrid.Between(start, end, StepS);
        return grid.Count <= Limits.OutputRecords / satellites
            ? grid
            : throw new RunException(
                $"{grid.Count} epochs of {satellites} satellites exceed the limit of {Limits.OutputRecords} output records. "
                    + "Choose a longer --step or a shorter span."
            );
    }
}
