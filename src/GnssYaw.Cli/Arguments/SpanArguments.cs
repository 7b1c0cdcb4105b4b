using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>The options --from and --to, and for commands that sample in time, --step.</summary>
internal sealed class SpanArguments(CommandLine line, bool withStep = false)
{
    private readonly Option<string> from = line.AddOption(
        "--from", "TIME", "The start in GPS time, or a time of the first day. Default: the orbit's first epoch.");

    private readonly Option<string> to = line.AddOption(
        "--to", "TIME", "The end, included; a time of day such as 24:00; or 'end'. Default: the last epoch, for ORBEX 'end'.");

    private readonly Option<string>? step = withStep ? line.AddOption("--step", "SECONDS", "Default: 30.") : null;

    private double? StepS => step is null ? null : line.Number(step, 0.001, 1e8, "seconds");

    private bool ToEnd => "end".Equals(line.Value(to), StringComparison.OrdinalIgnoreCase);

    /// <summary>Checks what was typed, as far as that can be done without the orbit.</summary>
    public void Check()
    {
        _ = StepS;
        RequireOrder(Dated(from), ToEnd ? null : Dated(to));
    }

    /// <summary>A selection with the typed span, which must lie within an orbit.</summary>
    public Selection Within(OrbitArchive orbits, Selection selection)
    {
        var chosen = Among(orbits.Start, orbits.DayEnd, selection);
        foreach (var (name, time) in new[] { (from.Name, chosen.From), (to.Name, chosen.To) })
        {
            if (time < orbits.Start || time > orbits.Reach)
                throw new RunException(
                    $"{name} {time} is outside the orbit, which runs from {orbits.Start} to {orbits.End}. Choose a time in it, "
                        + "or add orbit files.");
        }

        return chosen;
    }

    /// <summary>
    /// A selection with the typed span, for data from one instant to another. A time without a date is on the day of the
    /// other option, if that was given; else --from is on the first day and --to on the last.
    /// </summary>
    public Selection Among(Epoch first, Epoch last, Selection selection)
    {
        var (start, end) = (Dated(from), ToEnd ? last : Dated(to));
        if (SecondOfDay(from) is { } fromS)
            start = (end is { } dated && !ToEnd ? DayEndingAt(dated) : DayOf(first)).AddSeconds(fromS);
        if (SecondOfDay(to) is { } toS)
            end = (start is { } known ? DayOf(known) : DayEndingAt(last)).AddSeconds(toS);
        RequireOrder(start, end);
        return selection with { From = start, To = end, StepS = StepS ?? selection.StepS };
    }

    private static Epoch DayOf(Epoch time) => Epoch.FromDateTime(time.ToDateTime().Date);

    /// <summary>
    /// The day that an instant closes: midnight counts as 24:00 of the day before, and so does a UTC day's end.
    /// </summary>
    private static Epoch DayEndingAt(Epoch time) => DayOf(time.AddSeconds(-60));

    private static void RequireOrder(Epoch? start, Epoch? end)
    {
        if (start > end)
            throw new UsageException($"--from {start} is after --to {end}. Swap them.");
    }

    private Epoch? Dated(Option<string> option) => SecondOfDay(option) is null ? line.Time(option) : null;

    private double? SecondOfDay(Option<string> option) =>
        line.Value(option)?.Trim() is { Length: > 0 } text && Epoch.TryParse($"1980-01-06T{text}", out var time)
            ? time.GpsSeconds
            : null;
}
