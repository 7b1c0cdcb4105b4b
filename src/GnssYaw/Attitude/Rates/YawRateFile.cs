namespace GnssYaw;

/// <summary>Reads and writes yaw-rate files: a version line, then CSV with a row a turn.</summary>
public static class YawRateFile
{
    private const string Title = "gnssyaw yaw-rates ";
    internal const string Header =
        "sat,svn,kind,start,end,beta_deg,max_rate_deg_s,sigma_deg_s,recovery,stations,misfit,misfit_nominal,quality,"
        + "recovery_sigmas,way,way_sigmas,law,nominal_sigmas";
    private const int Version = 2;

    /// <summary>Reads the rows of files, folders or wildcards, also as spreadsheets save them.</summary>
    /// <exception cref="InputException">A file is missing, damaged or of another kind, or a date in it is ambiguous.</exception>
    public static IReadOnlyList<YawRate> Load(params IEnumerable<string> paths) =>
    [
        .. InputPaths.Expand(paths, FileKind.YawRates).SelectMany(path =>
        {
            using var reader = LineReader.Open(path);
            return Read(reader);
        }),
    ];

    /// <summary>Writes a whole file.</summary>
    public static void Write(TextWriter writer, IEnumerable<YawRate> rates)
    {
        writer.Write($"# {Title}{Version}\n{Header}\n");
        foreach (var rate in rates)
            writer.Write(string.Join(',', Cells(rate).Select(cell => cell.ToCsv())) + "\n");
    }

    /// <summary>The same rows as a table, without the version line. Its JSON can be loaded again.</summary>
    public static ResultTable Tabulate(IEnumerable<YawRate> rates)
    {
        var table = new ResultTable(Header);
        table.Rows.AddRange(rates.Select(Cells));
        return table;
    }

    internal static Cell[] Cells(YawRate rate) =>
    [
        rate.Satellite?.ToString(),
        rate.Svn,
        rate.Kind.Name(),
        rate.Start.ToCell(),
        rate.End.ToCell(),
        Cell.Number(rate.BetaDeg, 3),
        Cell.Number(rate.MaxRateDegS, 6),
        Cell.Number(rate.SigmaDegS, 6),
        rate.Recovery.Name(),
        rate.Stations,
        Cell.Number(rate.Misfit, 3),
        Cell.Number(rate.MisfitNominal, 3),
        rate.Quality.Name(),
        Cell.Number(rate.RecoverySigmas, 1),
        rate.Way.Name(),
        Cell.Number(rate.WaySigmas, 1),
        rate.Law,
        Cell.Number(rate.NominalSigmas, 1),
    ];

    internal static List<YawRate> Read(LineReader reader)
    {
        reader.Expect("yaw rates", FileKind.YawRates);
        var sheet = new DatedSheet(reader, ["svn", "start", "end", "max_rate_deg_s", "sigma_deg_s"], ["start", "end"]);
        foreach (string title in sheet.Titles)
        {
            int place = title.IndexOf(Title, StringComparison.OrdinalIgnoreCase);
            if (place >= 0 && string.Concat(title.Skip(place + Title.Length).TakeWhile(char.IsAsciiDigit)) is not ("1" or "2"))
                throw new InputException(
                    reader.Name,
                    1,
                    "the yaw-rate file is not of format version 1 or 2",
                    "Install a newer GnssYaw."
                );
        }

        return sheet.Select(() => ReadRow(sheet));
    }

    private static YawRate ReadRow(DatedSheet sheet)
    {
        var rate = new YawRate(
            sheet.Text("svn").ToUpperInvariant(),
            sheet.Time("start"),
            sheet.Time("end"),
            sheet.Number("max_rate_deg_s"),
            sheet.Number("sigma_deg_s")
        )
        {
            Satellite = SatelliteId.TryParse(sheet.Text("sat"), out var satellite) ? satellite : null,
            Kind = (TurnKind)sheet.Word("kind", Names.Kinds),
            BetaDeg = sheet.Number("beta_deg"),
            Recovery = (Recovery)sheet.Word("recovery", Names.Recoveries),
            RecoverySigmas = sheet.Number("recovery_sigmas"),
            Way = (TurnWay)sheet.Word("way", Names.Ways),
            WaySigmas = sheet.Number("way_sigmas"),
            Law = sheet.Text("law").ToLowerInvariant(),
            NominalSigmas = sheet.Number("nominal_sigmas"),
            Stations = (int)sheet.Number("stations"),
            Misfit = sheet.Number("misfit"),
            MisfitNominal = sheet.Number("misfit_nominal"),
            Quality = sheet.ReadQuality("quality"),
        };
        if (!Spacecraft.IsSvn(rate.Svn))
            throw sheet.Error("svn", "is not a spacecraft number like G030");
        if (rate.End < rate.Start)
            throw sheet.Error("end", "is before the start");
        if (rate.IsMeasurement && !YawRateRange.Holds(rate.MaxRateDegS))
            throw sheet.Error("max_rate_deg_s", $"is not {YawRateRange.Text}");
        return rate.SigmaDegS < 0 ? throw sheet.Error("sigma_deg_s", "is negative") : rate;
    }
}
