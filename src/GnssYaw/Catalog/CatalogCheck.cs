namespace GnssYaw;

/// <summary>A remark on a row of a catalog file, with the spacecraft that it concerns if that is known.</summary>
internal sealed record CatalogFinding(string Text, string? Svn);

/// <summary>Finds the rows of an edited catalog that can never apply, and the names in it that look like slips.</summary>
internal sealed class CatalogCheck(string file, SatelliteCatalog builtIn)
{
    private const int MostFindings = 20;

    private readonly Dictionary<string, List<int>> linesByKind =
        new() { ["prn"] = [], ["yaw"] = [], ["steers"] = [], ["fixed"] = [] };
    private readonly HashSet<string> knownBlocks = [.. builtIn.Blocks()];
    private readonly List<CatalogFinding> findings = [];

    public void Saw(string kind, int line) => linesByKind.GetValueOrDefault(kind)?.Add(line);

    public void Finish(SatelliteCatalog catalog, List<int> linesAfterEnd)
    {
        if (linesAfterEnd.Count > 0)
            Add(
                linesAfterEnd[0], null,
                $"{linesAfterEnd.Count} row(s) from here on stand after 'end' and are not read. Move them above it.");
        var svns = catalog.Prns.Select(row => row.Spacecraft.Svn).ToHashSet();
        var prns = Rows("prn", catalog.Prns, row => new(row.Spacecraft.Svn, row.From, row.To, row.Satellite.ToString()));
        var yaws = Rows("yaw", catalog.Yaws, row => new(row.Svn, row.From, row.To, row.Svn));
        var steerings = Rows("steers", catalog.Steerings, row => new(row.Svn, row.From, Epoch.Never, row.Svn));
        var modes = Rows("fixed", catalog.Modes, row => new(row.Svn, row.From, row.To, row.Svn));

        foreach (var row in prns.Where(row => !Spacecraft.IsSvn(row.Svn)))
            AddUnknownSvn(row, builtIn.Prns.Select(known => known.Spacecraft.Svn));
        foreach (var row in yaws.Concat(steerings).Concat(modes).Where(row => !svns.Contains(row.Svn) && !IsBuiltIn(row.Svn)))
            AddUnknownSvn(row, svns);
        foreach (var (row, prn) in prns.Zip(catalog.Prns))
            CheckBlock(row, prn.Spacecraft.Block);
        foreach (var (row, steering) in steerings.Zip(catalog.Steerings))
            CheckBlock(row, steering.LikeBlock);

        CheckPrecedence(yaws, firstCounts: true);
        CheckPrecedence(prns, firstCounts: false);
        CheckPrecedence(steerings, firstCounts: false);
        CheckPrecedence(modes, firstCounts: false);
        catalog.Findings.AddRange(findings);
    }

    /// <summary>A slip most often drops a leading zero, which no count of edits tells from any other digit.</summary>
    private static string NearestSvn(string svn, IEnumerable<string> known) =>
        Names.Nearest(svn[..1] + svn[1..].TrimStart('0').PadLeft(3, '0'), known);

    /// <summary>Whether the spans of some rows, which are in order of their starts, leave nothing of another row's.</summary>
    private static bool Cover(List<Row> rows, Row other)
    {
        var coveredUntil = other.From;
        foreach (var row in rows.TakeWhile(row => row.From <= coveredUntil))
            coveredUntil = Epoch.Max(coveredUntil, row.To);
        return coveredUntil >= other.To;
    }

    /// <summary>A catalog that was cut down to a few PRNs may keep the other rows of the built-in one.</summary>
    private bool IsBuiltIn(string svn) => builtIn.Prns.Exists(row => row.Spacecraft.Svn == svn);

    private List<Row> Rows<T>(string kind, List<T> rows, Func<T, Row> describe) =>
        [.. rows.Zip(linesByKind[kind], (row, line) => describe(row) with { Line = line })];

    private void AddUnknownSvn(Row row, IEnumerable<string> known)
    {
        if (findings.Count < MostFindings)
            Add(
                row.Line, null,
                $"no spacecraft is called {Shortened(row.Svn)}. The nearest is {NearestSvn(Shortened(row.Svn), known)}.");
    }

    private void CheckBlock(Row row, string block)
    {
        if (knownBlocks.Contains(block) || findings.Count >= MostFindings)
            return;

        // The names of GPS blocks have Roman numerals, which people type as digits.
        string roman = block.StartsWith("GPS", StringComparison.OrdinalIgnoreCase)
            ? block.Replace("1", "I", StringComparison.Ordinal).Replace("2", "II", StringComparison.Ordinal)
                .Replace("3", "III", StringComparison.Ordinal)
            : block;
        string nearest = Names.Nearest(Shortened(roman), knownBlocks);
        Add(row.Line, row.Svn, $"the block {Shortened(block)} is unknown, so nominal yaw is assumed. The nearest is {nearest}.");
    }

    private void CheckPrecedence(List<Row> rows, bool firstCounts)
    {
        foreach (var rivals in rows.GroupBy(row => row.Subject))
        {
            // No real subject has so many rows, and comparing them all would take long.
            var stronger = new List<Row>();
            foreach (var row in (firstCounts ? rivals : rivals.Reverse()).Take(1000))
            {
                if (row.From >= row.To)
                    Add(row.Line, row.Svn, "the row ends before it starts, so it never applies. Correct its dates.");
                else if (Cover(stronger, row))
                    Add(row.Line, row.Svn, firstCounts
                        ? $"the row never applies: rows above it cover its span for {row.Subject}, and the first counts. "
                            + "Move it up."
                        : $"the row never applies: rows below it cover its span for {row.Subject}, and the last counts. "
                            + "Move it down.");
                stronger.Insert(stronger.FindLastIndex(known => known.From <= row.From) + 1, row);
            }
        }
    }

    private static string Shortened(string word) => word.Length > 40 ? word[..40] : word;

    private void Add(int line, string? svn, string remark)
    {
        if (findings.Count < MostFindings)
            findings.Add(new(PlainText.OneLine($"{file}:{line}: {remark}"), svn));
    }

    /// <summary>What all kinds of row share. Rows with the same subject compete.</summary>
    private sealed record Row(string Svn, Epoch From, Epoch To, string Subject, int Line = 0);
}
