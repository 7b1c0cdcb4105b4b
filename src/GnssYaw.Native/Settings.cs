using System.Globalization;

namespace GnssYaw.Native;

/// <summary>A caller's "name=value" texts. Reading takes a name out, so that one which nothing reads can be refused.</summary>
internal sealed class Settings
{
    private readonly List<(string Name, string Value)> unread = [];

    public unsafe Settings(nint* texts)
    {
        for (; texts is not null && *texts != 0; texts++)
        {
            string text = Boundary.Text((byte*)*texts);
            if (text.Split('=', 2) is not [var name, var value])
                throw new ArgumentException($"The setting '{text}' is not of the form name=value.");
            unread.Add((name, value));
        }
    }

    /// <summary>The yaw-rate files that were read, which no output may replace. Other kinds of input are safe anyway.</summary>
    public List<string> Inputs { get; } = [];

    public List<string> All(string name)
    {
        var values = unread.FindAll(setting => setting.Name == name).ConvertAll(setting => setting.Value);
        unread.RemoveAll(setting => setting.Name == name);
        return values;
    }

    public string? Text(string name) => All(name) switch
    {
        [] => null,
        [var value] => value,
        _ => throw new ArgumentException($"{name} takes one value."),
    };

    public string Required(string name) => Text(name) ?? throw new ArgumentException($"{name} must be given.");

    public double? Number(string name) => Text(name) is { } text ? ParseNumber(name, text) : null;

    public bool Flag(string name) => Choice(name, ["0", "1"]) == 1;

    public Epoch? Time(string name) => Number(name) is { } timeS ? Boundary.Time(timeS) : null;

    /// <summary>The place of the value in a list of words.</summary>
    public int? Choice(string name, string[] words)
    {
        if (Text(name) is not { } text)
            return null;
        int place = Names.Find(words, text);
        return place >= 0 ? place : throw new ArgumentException($"{name} '{text}' is none of {string.Join(", ", words)}.");
    }

    public Vector3D Vector(string name) => Required(name).Split(',') is [var x, var y, var z]
        ? new(ParseNumber(name, x), ParseNumber(name, y), ParseNumber(name, z))
        : throw new ArgumentException($"{name} takes three numbers: X, Y and Z.");

    /// <summary>Those at hand that "satellites" names, as PRNs or whole systems; all if it is not given.</summary>
    public IReadOnlyList<SatelliteId> Satellites(IReadOnlyList<SatelliteId> available)
    {
        if (All("satellites") is not { Count: > 0 } lists)
            return available;
        string[] words = string.Join(',', lists).Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 0
            ? [.. words.SelectMany(word => Matches(word, available)).Distinct().Order()]
            : throw new ArgumentException("satellites is empty. Name some, like G10 or E, or leave it out.");
    }

    public ModelOptions ModelOptions()
    {
        List<string> ratePaths = All("rates") is { Count: > 0 } named ? InputPaths.Expand(named, FileKind.YawRates) : [];
        Inputs.AddRange(ratePaths);
        var options = new ModelOptions
        {
            MaxYawRateDegS = Number("yaw_rate_deg_s"),
            MaxYawRateSigmaDegS = Number("yaw_rate_sigma_deg_s"),
            Bias = (YawBias?)Choice("yaw_bias", Names.Biases),
            ShadowEdgeDeg = Number("shadow_edge_deg"),
            IifBiasAngle = Flag("iif_bias_angle"),
            Catalog = Text("metadata") is { } path ? SatelliteCatalog.Load(path) : null,
            Rates = ratePaths.Count > 0 ? YawRateFile.Load(ratePaths) : [],
        };
        Validate(options);
        return Text("model") is { } model ? options.WithModel(model) : options;
    }

    /// <summary>Call it once all are read, and before the work.</summary>
    public void RefuseOthers()
    {
        if (unread.Count > 0)
            throw new ArgumentException($"There is no setting {unread[0].Name} here.");
    }

    /// <summary>The library blames its own properties, but the caller knows them by the settings' names.</summary>
    private static void Validate(ModelOptions options)
    {
        try
        {
            options.Validate();
        }
        catch (ArgumentException e)
        {
            throw new ArgumentException(e.Message
                .Replace(nameof(options.MaxYawRateDegS), "yaw_rate_deg_s", StringComparison.Ordinal)
                .Replace(nameof(options.MaxYawRateSigmaDegS), "yaw_rate_sigma_deg_s", StringComparison.Ordinal)
                .Replace(nameof(options.ShadowEdgeDeg), "shadow_edge_deg", StringComparison.Ordinal));
        }
    }

    private static List<SatelliteId> Matches(string word, IReadOnlyList<SatelliteId> available)
    {
        bool isSystem = word.Length == 1 && char.IsAsciiLetter(word[0]);
        List<SatelliteId> found = isSystem
            ? [.. available.Where(satellite => satellite.System == char.ToUpperInvariant(word[0]))]
            : [.. available.Where(SatelliteId.Parse(word).Equals)];
        return found.Count > 0
            ? found
            : throw new NoOrbitException($"{word} is not in the orbit. Choose from {PlainText.List(available, 40)}.");
    }

    private static double ParseNumber(string name, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new ArgumentException($"{name} '{text}' is not a number.");
}
