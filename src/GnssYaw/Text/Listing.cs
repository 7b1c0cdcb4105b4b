namespace GnssYaw;

/// <summary>The rows of a result, with what their reader should know.</summary>
/// <typeparam name="T">The kind of row.</typeparam>
public sealed class Listing<T>
{
    private readonly string header;
    private readonly Func<T, Cell[]> cellsOf;

    internal Listing(List<T> rows, List<string> warnings, List<string> notes, string header, Func<T, Cell[]> cellsOf)
    {
        (Rows, Warnings, Notes) = (rows.AsReadOnly(), warnings.AsReadOnly(), notes.AsReadOnly());
        (this.header, this.cellsOf) = (header, cellsOf);
    }

    /// <summary>The rows.</summary>
    public IReadOnlyList<T> Rows { get; }

    /// <summary>What is missing from the result or assumed in it, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What was passed over that does not bear on the result, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The rows in the columns of the gnssyaw command.</summary>
    public ResultTable ToTable()
    {
        var table = new ResultTable(header);
        table.Rows.AddRange(Rows.Select(cellsOf));
        return table;
    }
}
