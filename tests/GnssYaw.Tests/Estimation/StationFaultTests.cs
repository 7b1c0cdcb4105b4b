using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using GnssYaw.Estimation;
using static System.FormattableString;

namespace GnssYaw.Tests;

/// <summary>
/// Faults put into the three stations of 2010-004. SVN 30's turn needs all three, so it shows whether Onsala was kept and
/// modelled right.
/// </summary>
public sealed class StationFaultTests : IDisposable
{
    private const string SixOClock = " 10  1  4  6  0  0.0000000", Height = "        0.9950", Raised = "        1.1950";

    private readonly Scratch scratch = new();

    private static TrackingDay Day => TrackingDay.Of("2010-004");

    private static string Onsala => TrackingDay.Unzip(Day.Stations[1]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_station_that_is_cut_off_is_used_with_a_warning()
    {
        var estimate = WithOnsala(string.Join('\n', Onsala.Split('\n')[..^8]) + "\n");
        MeasuresTheSame(estimate);
        Assert.Matches("Station used in part: .*onsa0.10o.*cut off", Assert.Single(estimate.Warnings));
    }

    [Theory]
    [InlineData("C1    L1    L2    P1    T2")]
    [InlineData("T1    L1    L2    T1    P2")]
    public void A_station_with_code_on_one_carrier_is_used(string types)
    {
        string text = Onsala.Replace("C1    L1    L2    P1    P2", types, StringComparison.Ordinal);
        Assert.NotEqual(Onsala, text);
        MeasuresTheSame(WithOnsala(text));
    }

    [Fact]
    public void A_value_of_asterisks_costs_only_itself()
    {
        // One first phase in a hundred, by its last digits.
        var phases = new Regex(@"(?m)(?<=^.{16}) \d{9}\.\d00");
        var estimate = WithOnsala(phases.Replace(Onsala, new string('*', 14)));
        Assert.Matches(@"\d+ values of asterisks", Assert.Single(estimate.Warnings));
        Assert.Equal(WithOnsala(phases.Replace(Onsala, new string(' ', 14))).Stations, estimate.Stations);
    }

    [Theory]
    [InlineData("flag 3")]
    [InlineData("flag 4")]
    [InlineData("second file")]
    public void An_antenna_that_is_raised_becomes_a_new_station(string toldBy)
    {
        string text = Onsala;
        int body = text.IndexOf("END OF HEADER\n", StringComparison.Ordinal) + "END OF HEADER\n".Length;
        int six = text.IndexOf(SixOClock, StringComparison.Ordinal);
        string after = RaisedBy(0.2, text[six..]);
        string record = $"{SixOClock}  {toldBy[^1]}  1\n{Raised + "        0.0000        0.0000",-60}ANTENNA: DELTA H/E/N\n";
        var estimate = toldBy == "second file"
            ? WithOnsala(text[..six], text[..body].Replace(Height, Raised) + after)
            : WithOnsala(text[..six] + record + after);
        MeasuresTheSame(estimate, like: WithOnsala(text[..six] + $"{SixOClock}  3  0\n" + text[six..]));
        Assert.Equal(["GRAS", "ONSA", "ONSA", "PTBB"], estimate.Stations.Select(station => station.Name));
        Assert.All(estimate.Stations, station => Assert.InRange(station.ScatterM, 0.001, 0.008));
    }

    [Fact]
    public void A_station_that_observes_on_the_half_minute_alone_does_as_well_as_on_the_whole()
    {
        string[] parts = Regex.Split(Onsala, "(?m)^(?= 10  1  4)");
        YawRate Keeping(string second)
        {
            string text = parts[0] + string.Concat(parts[1..].Where(epoch => epoch[16..18] == second));
            return TrackingDay.Turn(WithOnsala(text), "G30", "2010-01-04T02:30");
        }

        YawRate whole = Keeping(" 0"), half = Keeping("30");
        Assert.Equal((3, Quality.Ok), (half.Stations, half.Quality));
        Assert.InRange(half.SigmaDegS / whole.SigmaDegS, 0.7, 1.4);
        Assert.Equal(whole.MaxRateDegS, half.MaxRateDegS, whole.SigmaDegS);
    }

    [Theory]
    [InlineData("999", true)]
    [InlineData("020", false)]
    public void Only_the_units_own_calibration_comes_before_the_types_mean(string serial, bool isIgnored)
    {
        // A pattern that swings by a decimetre from one five degrees to the next.
        static string Line(string text, string label) => $"{text,-60}{label}\n";
        static string Band(string code) =>
            Line(code, "START OF FREQUENCY")
            + Line("      0.00      0.00     90.00", "NORTH / EAST / UP")
            + "   NOAZI" + string.Concat(Enumerable.Repeat("  -50.00   50.00", 10)) + "\n"
            + Line(code, "END OF FREQUENCY");
        string unit = Line("", "START OF ANTENNA") + Line($"AOAD/M_B        OSOD{serial}", "TYPE / SERIAL NO")
            + Line("     0.0  90.0   5.0", "ZEN1 / ZEN2 / DZEN") + Band("   G01") + Band("   G02") + Line("", "END OF ANTENNA");
        string antex = new Regex("(?<=END OF HEADER *\n)").Replace(TrackingDay.Unzip(Day.AntexPath), unit, 1);
        var estimate = RateEstimator.FromFiles(Day.Stations, Day.Orbits, AntennaModels.Load(scratch.Write("a.atx", antex)));
        Assert.Equal(isIgnored, estimate.Stations.SequenceEqual(Day.Whole.Stations));
    }

    [Fact]
    public void The_orbits_clocks_serve_where_a_clock_file_ends()
    {
        var text = new StringBuilder($"{"     3.00           C",-60}RINEX VERSION / TYPE\n{"",60}END OF HEADER\n");
        string time = "";
        foreach (string line in TrackingDay.Unzip(Path.Join(Day.Folder, "igs15651.sp3.gz")).Split('\n'))
        {
            time = line.StartsWith('*') ? line[3..29] : time;
            bool hasClock = line.StartsWith("PG", StringComparison.Ordinal) && line[47..53] != "999999";
            if (hasClock && time.StartsWith("2010  1  4 12", StringComparison.Ordinal))
                text.Append(Invariant($"AS {line[1..4]}  {time[..16]}  0.000000  1   {Number(line[46..60]) * 1e-6,19:E11}\n"));
        }

        var estimate = Day.Run(Day.Stations, new() { ClockPaths = [scratch.Write("hour.clk", text.ToString())] });
        MeasuresTheSame(estimate);
        Assert.Matches(@"cover \d% .* The orbit's clocks serve", Assert.Single(estimate.Warnings));
    }

    [Fact]
    public void A_predicted_orbit_gets_a_warning()
    {
        string orbit = TrackingDay.Unzip(Path.Join(Day.Folder, "igs15651.sp3.gz"));
        int noon = orbit.IndexOf("*  2010  1  4 12  0", StringComparison.Ordinal);
        string forecast = Regex.Replace(orbit[noon..], "(?m)^PG.*$", record => record.Value[..60].PadRight(79) + "P");
        var orbits = OrbitSet.Load(scratch.Write("ultra.sp3", orbit[..noon] + forecast));
        Assert.Contains(
            RateEstimator.FromFiles(Day.Stations, orbits, Day.Antennas).Warnings,
            warning => warning.Contains("predicted, not observed") && warning.Contains("2010-01-04T12:00")
        );
    }

    [Fact]
    public void Progress_names_each_stage_and_a_cancelled_run_goes_no_further()
    {
        var stages = new List<string>();
        void Run(string? stopAt)
        {
            using var source = new CancellationTokenSource();
            stages.Clear();
            var listener = new Listener(stages, stopAt, source);
            RateEstimator.FromFiles(Day.Stations, Day.Orbits, Day.Antennas, null, listener, source.Token);
        }

        Run(stopAt: null);
        Assert.Equal((7, "reading the observations", "fitting the turns"), (stages.Count, stages[0], stages[^1]));
        foreach (string stage in new[] { "reading the observations", "solving the network", "fitting the turns" })
        {
            Assert.ThrowsAny<OperationCanceledException>(() => Run(stage));
            Assert.Equal(stage, stages[^1]);
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static void MeasuresTheSame(Estimate estimate, Estimate? like = null)
    {
        var clean = TrackingDay.Turn(like ?? Day.Whole, "G30", "2010-01-04T02:30");
        var row = TrackingDay.Turn(estimate, "G30", "2010-01-04T02:30");
        Assert.Equal((3, Recovery.Reverse, Quality.Ok), (row.Stations, row.Recovery, row.Quality));
        Assert.Equal(clean.MaxRateDegS, row.MaxRateDegS, clean.SigmaDegS / 10);
    }

    /// <summary>Shortens each GPS phase as a higher antenna would. A satellite has two lines; L1 and L2 follow C1.</summary>
    private static string RaisedBy(double heightM, string epochs)
    {
        var (site, model) = (new Site(new(3370658.8318, 711876.9387, 5349786.7450)), new AttitudeModel(Day.Orbits));
        string[] lines = epochs.Split('\n');
        for (int at = 0; at < lines.Length && lines[at].StartsWith(" 10  1  4", StringComparison.Ordinal);)
        {
            string head = lines[at];
            double secondsOfDay = (Number(head[9..12]) * 3600) + (Number(head[12..15]) * 60) + Number(head[15..26]);
            var time = Epoch.Parse("2010-01-04").AddSeconds(secondsOfDay);
            int count = (int)Number(head[29..32]), listLines = (count + 11) / 12;
            string list = string.Concat(lines[at..(at + listLines)].Select(line => line.PadRight(68)[32..68]));
            at += listLines;
            for (int i = 0; i < count; i++, at += 2)
            {
                if (!SatelliteId.TryParse(list.Substring(3 * i, 3), out var id) || !model.TryAt(id, time, out var sample))
                    continue;
                double shorterM = heightM * (sample.State.PositionM - site.PositionM).Unit.Dot(site.Up);
                lines[at] = Less(Less(lines[at].PadRight(80), 16, shorterM / 0.190294), 32, shorterM / 0.244210);
            }
        }

        return string.Join('\n', lines);
    }

    private static string Less(string line, int column, double cycles) =>
        line.AsSpan(column, 14).IsWhiteSpace()
            ? line
            : Invariant($"{line[..column]}{Number(line.Substring(column, 14)) - cycles,14:F3}{line[(column + 14)..]}");

    private Estimate WithOnsala(params string[] files) =>
        Day.Run([Day.Stations[0], Day.Stations[2], .. files.Select((text, i) => scratch.Write($"onsa{i}.10o", text))]);

    /// <summary>Hears each report at once, which <see cref="Progress{T}"/> does not.</summary>
    private sealed class Listener(List<string> stages, string? stopAt, CancellationTokenSource source) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value)
        {
            lock (stages)
            {
                if (!stages.Contains(value.Stage))
                    stages.Add(value.Stage);
            }

            if (value.Stage == stopAt)
                source.Cancel();
        }
    }
}
