using System.Text;

namespace GnssYaw;

/// <summary>The header of an ORBEX file: what made it from what, the records that are there, and what to distrust.</summary>
internal sealed class OrbexHeader(SampledSpan span)
{
    private readonly StringBuilder text = new("%=ORBEX  0.09\n%%\n+FILE/DESCRIPTION\n");
    private readonly Stretch whole = new(span.Stretches[0].First, span.Stretches[^1].After);

    private Epoch First => span.Grid[whole.First];

    private Epoch Last => span.Grid[whole.After - 1];

    public string ToText()
    {
        DescribeFile();
        foreach (var (name, agency) in span.Sources.Files)
            Comment($"Orbit: {name}{(agency.Length > 0 ? ", from " : "")}{agency}");
        span.Options.Overrides().ForEach(setting => Comment("Setting: " + setting));
        span.Caveats.Assumptions.ForEach(assumption => Comment("Assumed: " + assumption));
        CommentOnSpans();
        text.Append("-FILE/DESCRIPTION\n+SATELLITE/ID_AND_DESCRIPTION\n");
        foreach (var satellite in span.Satellites)
            text.Append(' ').Append(satellite.ToString()).Append('\n');
        text.Append("-SATELLITE/ID_AND_DESCRIPTION\n+EPHEMERIS/DATA\n");
        text.Append("*ATT records turn Earth-fixed coordinates into IGS body coordinates; q0 is the scalar.\n");
        return text.ToString();
    }

    private void DescribeFile()
    {
        var catalog = span.Options.Catalog ?? SatelliteCatalog.BuiltIn;
        var orbits = span.Sources.Files.ConvertAll(file => file.FileName);
        string orbitNames = orbits.Count == 0 ? "The caller's orbits" : PlainText.List(orbits, 1);
        Describe("DESCRIPTION", $"Attitude quaternions from GnssYaw, profile {span.Options.ModelName}");
        Describe("CREATED_BY", $"GnssYaw {Product.Version}");

        // The newest of catalog and orbit stands in for the clock, so that the same input always gives the same bytes.
        Describe("CREATION_DATE", OrbexWriter.Calendar(Epoch.Max(catalog.Date, Last))[..19]);
        Describe("INPUT_DATA", $"{orbitNames}; satellite catalog of {catalog.Date.ToDateString()}");
        Describe("CONTACT", "none");
        Describe("TIME_SYSTEM", "GPS");
        Describe("START_TIME", OrbexWriter.Calendar(First));
        Describe("END_TIME", OrbexWriter.Calendar(Last));
        Describe("EPOCH_INTERVAL", Digits.Fixed(span.Grid.StepS, 3).PadLeft(8));
        Describe("COORD_SYSTEM", span.Sources.Frame.Length > 0 ? span.Sources.Frame : "ITRF");
        Describe("FRAME_TYPE", "ECEF");
        Describe("LIST_OF_REC_TYPES", "ATT");
    }

    private void CommentOnSpans()
    {
        foreach (var (satellite, fromS, toS, quality, _) in span.Caveats.Doubts)
        {
            var (from, to) = (Epoch.FromGpsSeconds(Math.Floor(fromS)), Epoch.FromGpsSeconds(Math.Ceiling(toS)));
            Comment($"Doubtful: {satellite} {from} to {to} {quality.Name()}");
        }

        foreach (var (satellite, period) in span.Caveats.Commands)
        {
            var (from, to) = (Epoch.Max(period.From, First), Epoch.Min(period.To, Last));
            Comment($"Commanded: {satellite} {from} to {to} holds a yaw of {Digits.Fixed(period.YawDeg, 1)} deg");
        }

        foreach (var (satellite, gap) in span.Coverage.Gaps(whole))
            Comment($"Gap: {satellite} {span.Grid[gap.First]} to {span.Grid[gap.After - 1]} has no records; do not interpolate");
        if (Last > span.Sources.End)
            Comment($"Extrapolated: the orbit ends at {span.Sources.End}, and is carried on to {Last}");
    }

    private void Describe(string key, string value) =>
        text.Append(' ').Append(key.PadRight(20)).Append(PlainText.Ascii(value)).Append('\n');

    private void Comment(string value) => text.Append("* ").Append(PlainText.Ascii(value)).Append('\n');
}
