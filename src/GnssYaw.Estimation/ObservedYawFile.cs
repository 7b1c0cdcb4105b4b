namespace GnssYaw.Estimation;

/// <summary>Observed yaw as CSV.</summary>
internal static class ObservedYawFile
{
    public static void Write(TextWriter writer, IEnumerable<ObservedYaw> series)
    {
        static string Angle(double angleDeg) => Digits.Fixed(Digits.KeptAboveMinus180(angleDeg, 2), 2);
        writer.Write("time,sat,yaw_observed_deg,sigma_deg,stations,yaw_model_deg,yaw_nominal_deg,quality\n");
        foreach (var (time, satellite, yawDeg, sigmaDeg, stations, modelDeg, nominalDeg, quality) in series)
            writer.Write(
                $"{time},{satellite},{Angle(yawDeg)},{Digits.Fixed(sigmaDeg, 2)},{Digits.Fixed(stations, 0)},{Angle(modelDeg)},{Angle(nominalDeg)},{quality.Name()}\n"
            );
    }

    public static List<ObservedYaw> Read(LineReader reader)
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
