namespace GnssYaw.Estimation;

/// <summary>Reads and writes observed yaw: a row for each satellite and epoch.</summary>
public static class ObservedYawFile
{
    private const string Header = "time,sat,yaw_observed_deg,sigma_deg,stations,yaw_model_deg,yaw_nominal_deg,quality";

    /// <summary>Reads the rows of files, folders or wildcards: CSV, also as spreadsheets save it, or JSON.</summary>
    /// <exception cref="InputException">A file is missing, damaged or of another kind, or a date in it is ambiguous.</exception>
    public static IReadOnlyList<ObservedYaw> Load(params IEnumerable<string> paths)
    {
        var series = new List<ObservedYaw>();
        foreach (string path in InputPaths.Expand(paths, FileKind.ObservedYaw))
        {
            using var reader = LineReader.Open(path);
            series.AddRange(Read(reader));
        }

        return series;
    }

    /// <summary>Writes a whole file. The stream stays open.</summary>
    public static void Write(Stream stream, IEnumerable<ObservedYaw> series, TableFormat format = TableFormat.Csv)
    {
        static Cell Angle(double angleDeg) => Cell.Number(Digits.KeptAboveMinus180(angleDeg, 2), 2);
        var table = new ResultTable(Header);
        foreach (var yaw in series)
            table.Add(
                yaw.Time.ToString(),
                yaw.Satellite.ToString(),
                Angle(yaw.YawDeg),
                Cell.Number(yaw.SigmaDeg, 2),
                yaw.Stations,
                Angle(yaw.ModelYawDeg),
                Angle(yaw.NominalYawDeg),
                yaw.Quality.Name()
            );
        table.Write(stream, format);
    }

    internal static List<ObservedYaw> Read(LineReader reader)
    {
        reader.Expect("observed yaw", FileKind.ObservedYaw);
        var sheet = new DatedSheet(reader, ["time", "sat", "yaw_observed_deg"], ["time"]);
        return sheet.Select(() =>
            new ObservedYaw(
                sheet.Time("time"),
                SatelliteId.TryParse(sheet.Text("sat"), out var satellite)
                    ? satellite
                    : throw sheet.Error("sat", "is not a satellite"),
                sheet.Number("yaw_observed_deg"),
                sheet.Number("sigma_deg"),
                (int)sheet.Number("stations"),
                sheet.Number("yaw_model_deg"),
                sheet.Number("yaw_nominal_deg"),
                sheet.ReadQuality("quality")
            )
        );
    }
}
