using System.Text;

namespace GnssYaw;

/// <summary>A comparison for a person to read: the answer first.</summary>
internal sealed class ComparisonSummary(AttitudeComparison comparison)
{
    private const int MostSatellites = 5;

    private readonly List<ComparisonRow> blocks = [.. comparison.Rows.Where(row => row.Satellite is null)];

    /// <summary>A share that reaches 100% only if nothing is missing.</summary>
    public static string Percent(long count, long of) =>
        of == 0 ? "" : Digits.Fixed(Math.Floor(1000.0 * count / of) / 10, 1) + "%";

    public string ToText()
    {
        if (blocks.Count == 0)
            return "No record could be compared.\n";
        var total = ComparisonRow.Total(blocks);
        var text = new StringBuilder(Verdict(total)).Append('\n');
        if (comparison.Comparer.Fits is { } fits)
            text.Append(BestProfile(fits, total.All)).Append('\n');
        List<ComparisonRow> worst =
        [
            .. comparison.Rows.Where(row => row.Satellite is not null && row.WorstDeg > 1).OrderByDescending(row => row.WorstDeg),
        ];
        if (worst.Count > 0)
            text.Append("\nWorst satellites, of ").Append(Digits.Fixed(worst.Count, 0)).Append(" that differ:\n")
                .Append(Satellites(worst));
        return text.Append('\n').Append(Blocks(total)).ToString();
    }

    private static string BestProfile(ProfileFits fits, AgreementCount all)
    {
        string best = fits.Best.Name(), share = Percent(fits.Agreeing(fits.Best), all.Records);
        if (2 * Math.Max(fits.Agreeing(fits.Best), all.Within1Deg) < all.Records)
            return "No profile fits even half of the records.";
        if (fits.Agreeing(fits.Best) > all.Within1Deg)
            return $"The profile that fits best is {best}, with {share} within 1 degree: try --model {best}.";
        return $"No profile fits better than {PlainText.OneLine(fits.ModelName)}.";
    }

    private static ResultTable Satellites(List<ComparisonRow> worst)
    {
        var table = new ResultTable("sat,block,worst_deg,worst_time,likely_cause");
        foreach (var row in worst.Take(MostSatellites))
            table.Add(
                row.Satellite?.ToString(), row.Block, Cell.Number(row.WorstDeg, 1), row.WorstTime.ToCell(), row.LikelyCause);
        return table;
    }

    private string Verdict(ComparisonRow total)
    {
        var (all, offNominal, reference) = (total.All, total.OffNominal, comparison.Comparer.ReferenceName);
        string worst = $"the worst by {Digits.Fixed(total.WorstDeg, 2)} degrees";
        if (total.OffNadirDeg > YawTally.TiltedDeg)
            return $"Verdict: a z axis is up to {Digits.Fixed(total.OffNadirDeg, 0)} degrees off nadir, so the yaw means little. "
                + "Check the frame, the body axes and the order of the quaternion.";
        if (all.Within1Deg == all.Records)
            return $"Verdict: the file agrees with {reference}. All {all.Records} records are within 1 degree, {worst}.";
        int turnsOff = offNominal.Records - offNominal.Within1Deg;
        return $"Verdict: the file differs from {reference} by over 1 degree in {all.Records - all.Within1Deg} of {all.Records} "
            + $"records, {worst}.\nOf its {offNominal.Records} records off nominal yaw, {turnsOff} differ.";
    }

    private ResultTable Blocks(ComparisonRow total)
    {
        var table = new ResultTable("block,records,within_1_deg,within_5_deg,off_nominal,of_those_within_1_deg,worst_deg");
        void Add(string name, ComparisonRow row) => table.Add(
            name,
            row.All.Records,
            new(Percent(row.All.Within1Deg, row.All.Records), IsNumber: true),
            new(Percent(row.All.Within5Deg, row.All.Records), IsNumber: true),
            row.OffNominal.Records,
            new(Percent(row.OffNominal.Within1Deg, row.OffNominal.Records), IsNumber: true),
            Cell.Number(row.WorstDeg, 3));
        blocks.ForEach(row => Add(row.Block, row));
        Add("all", total);
        return table;
    }
}
