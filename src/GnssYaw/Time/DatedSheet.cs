namespace GnssYaw;

/// <summary>A sheet with columns of times, which may be in local spellings.</summary>
internal sealed class DatedSheet : SheetReader
{
    private readonly SheetDates dates = new();

    /// <summary>Looks at all rows first, since the order of day and month may show only in a late one.</summary>
    public DatedSheet(LineReader reader, string[] required, string[] timeColumns)
        : base(reader, required)
    {
        foreach (string column in timeColumns)
            Select(() => Text(column)).ForEach(dates.Learn);
    }

    public Epoch Time(string column) =>
        dates.TryRead(Text(column), out var time, out bool ambiguous)
            ? time
            : throw Error(
                column,
                ambiguous ? "is ambiguous: the order of day, month and year does not show" : "is not a date and time",
                "Write it like 2010-01-04T02:11:00."
            );
}
