using System.Globalization;

namespace GnssYaw.Tests;

/// <summary>Finds the reference data set. Without it a test is skipped, unless GNSSYAW_TEST_DATA promises it.</summary>
internal static class ReferenceData
{
    public static readonly string RepositoryRoot = FindRoot();

    /// <summary>The long forms of the seeded tests run when GNSSYAW_LONG_TESTS is set.</summary>
    public static bool LongTests => Environment.GetEnvironmentVariable("GNSSYAW_LONG_TESTS") is { Length: > 0 };

    public static string Sample(string name) => Path.Join(RepositoryRoot, "samples", name);

    public static string Data(string relative) => Path.Join(Folder(), "data", relative);

    public static string Released(string relative) => Path.Join(Folder(), "released", relative);

    public static string Orbit(string name) => Data("orbits/" + name);

    public static List<Row> Table(string name) => Row.Parse(File.ReadAllText(Path.Join(Folder(), "reference", name)));

    private static string Folder()
    {
        string? promised = Environment.GetEnvironmentVariable("GNSSYAW_TEST_DATA");
        string folder = Path.GetFullPath(promised ?? "../shared", RepositoryRoot);
        bool present = Directory.Exists(Path.Join(folder, "data", "orbits"));
        Assert.SkipWhen(!present && promised is null, "Set GNSSYAW_TEST_DATA to the folder of the reference data set.");
        Assert.True(present, $"GNSSYAW_TEST_DATA names {folder}, which does not hold the reference data set.");
        return folder;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "global.json")))
            folder = folder.Parent!;
        return folder.FullName;
    }
}

/// <summary>A row of plain CSV, by column name.</summary>
internal sealed class Row(string[] names, string[] cells)
{
    public string this[string name] => cells[Array.IndexOf(names, name)];

    public static List<Row> Parse(string csv)
    {
        string[][] lines =
        [
            .. csv.Split('\n').Where(line => line.Length > 0 && line[0] != '#').Select(line => line.TrimEnd('\r').Split(',')),
        ];
        return [.. lines.Skip(1).Select(line => new Row(lines[0], line))];
    }

    public double Number(string name) => double.Parse(this[name], CultureInfo.InvariantCulture);

    public Epoch Time(string name) => Epoch.Parse(this[name]);

    public override string ToString() => string.Join(',', cells);
}
