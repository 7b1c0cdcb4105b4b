using System.Globalization;

namespace GnssYaw;

/// <summary>Writes a run as one ORBEX file a day, named as positioning programs expect.</summary>
internal sealed class DailyOrbex(WindowModels windows, IReadOnlyList<SatelliteId> satellites, double stepS)
{
    /// <summary>Our own code and version, so that nobody takes the file for a centre's product.</summary>
    private const string Maker = "GYW0";

    /// <summary>For an orbit whose name does not tell: several systems, and not a centre's final word.</summary>
    private const string UsualCampaignAndSolution = "MGXRAP";

    public List<string> Save(string folder, Epoch from, Epoch to, Watch watch)
    {
        OutputFile.MakeFolder(folder);
        var quiet = watch with { Progress = null };
        var (paths, days) = (new List<string>(), Days(from, to));
        foreach (var (done, day) in days.Index())
        {
            watch.Step("writing days", done, days.Count);
            var nextDay = day.AddSeconds(Epoch.SecondsPerDay);
            var grid = EpochGrid.Between(day, nextDay, stepS).Within(from, new(to.Nanoseconds + 1));

            // A midnight that a day shares with its neighbour is no reason for a file, or for a satellite in it.
            var inner = grid.Within(new(day.Nanoseconds + 1), nextDay);
            var own = grid.Count > 0 ? new SampledSpan(windows, satellites, inner.Count > 0 ? inner : grid, quiet) : null;
            if (own is not { EpochCount: > 0 })
                continue;
            var span = new SampledSpan(windows, own.Satellites, grid, quiet).Checked();
            paths.Add(Path.Join(folder, Name(day, span.Sources)));
            OutputFile.Write(paths[^1], stream => OrbexWriter.Write(stream, span, quiet));
        }

        return paths;
    }

    /// <summary>The days of a span that an orbit file reaches into. Satellites' gaps within them are found later.</summary>
    private List<Epoch> Days(Epoch from, Epoch to)
    {
        var days = new SortedSet<Epoch>();
        var last = from == to ? to : new(to.Nanoseconds - 1);
        foreach (var (start, end) in windows.Archive.FileSpans)
        {
            var (firstDay, until) = (Epoch.Max(start, from).StartOfDay, Epoch.Min(end, last));
            for (var day = firstDay; day <= until; day = day.AddSeconds(Epoch.SecondsPerDay))
                days.Add(day);
        }

        return [.. days];
    }

    /// <summary>An IGS long product name.</summary>
    private string Name(Epoch day, OrbitSources sources)
    {
        var date = day.ToDateTime();
        string product = sources.Files.Count == 0 ? UsualCampaignAndSolution : CampaignAndSolution(sources.Files[0].FileName);
        return string.Create(
            CultureInfo.InvariantCulture, $"{Maker}{product}_{date.Year}{date.DayOfYear:D3}0000_01D_{Sampling()}_ATT.OBX");
    }

    /// <summary>The letters after the centre and version in a name like WUM0MGXFIN_20200010000_01D_15M_ORB.SP3.</summary>
    private static string CampaignAndSolution(string orbitName)
    {
        string[] fields = orbitName.Split('_');
        bool isLongName = fields is [{ Length: 10 }, { Length: 11 }, ..]
            && fields[0].All(char.IsAsciiLetterOrDigit)
            && fields[1].All(char.IsAsciiDigit);
        return isLongName ? fields[0][4..].ToUpperInvariant() : UsualCampaignAndSolution;
    }

    /// <summary>Two digits and the largest unit that the step is a whole number of; 00U if there is none.</summary>
    private string Sampling()
    {
        foreach (var (unitS, letter) in new[] { (86_400, 'D'), (3600, 'H'), (60, 'M'), (1, 'S') })
        {
            if (stepS % unitS == 0 && stepS / unitS < 100)
                return string.Create(CultureInfo.InvariantCulture, $"{stepS / unitS:00}{letter}");
        }

        return "00U";
    }
}
