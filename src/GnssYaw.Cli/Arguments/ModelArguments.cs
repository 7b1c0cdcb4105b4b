using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>The options that choose the satellites and the model, the same in every command.</summary>
internal sealed class ModelArguments
{
    private const string Systems = "GRECJI";

    private readonly CommandLine line;
    private readonly InputFiles inputs;
    private readonly Option<string[]> sat, rates;
    private readonly Option<string> profile, rate, rateSigma, bias, metadata, shadowEdge;
    private readonly Option<bool> iifBiasAngle;

    public ModelArguments(CommandLine line, InputFiles inputs)
    {
        (this.line, this.inputs) = (line, inputs);
        sat = line.Add(new Option<string[]>("--sat")
        {
            HelpName = "G10,G14,E",
            Description = "Satellites or whole systems. Default: all.",
            Arity = ArgumentArity.OneOrMore,
        });
        profile = line.AddOption(
            "--model",
            "PROFILE",
            $"The set of laws: {string.Join(", ", Names.Profiles)}; by block like code,GAL=nominal. Default: standard.");
        rate = line.AddOption("--yaw-rate", "DEG_S", "Maximum yaw rate, in place of the catalog's and of --rates.");
        rateSigma = line.AddOption("--yaw-rate-sigma", "DEG_S", "One sigma of that rate or the catalog's. Default: 10%.");
        bias = line.AddOption("--yaw-bias", "MODE", $"Yaw bias, in place of the catalog's: {string.Join(", ", Names.Biases)}.");
        rates = line.AddFilesOption("--rates", "Rates and directions turn by turn, as estimate writes them.");
        metadata = line.AddOption(
            "--metadata", "FILE", "An IGS satellite metadata SINEX or a catalog, in place of the built-in one.");
        shadowEdge = line.AddOption(
            "--shadow-edge", "DEG", "The Earth-satellite-Sun angle at the shadow's edge, in place of each law's.");
        iifBiasAngle = line.AddFlag("--iif-bias-angle", "Add GYM95's bias angle to GPS Block IIF.");
    }

    /// <summary>Whether --sat was given.</summary>
    public bool Chooses => line.IsGiven(sat);

    /// <summary>Lets --sat G10 G14 mean --sat G10,G14, unless a file has such a name.</summary>
    public static string[] WithSatellitesJoined(string[] args)
    {
        static bool IsList(string word) => Words(word) is { Length: > 0 } parts
            && Array.TrueForAll(parts, part => IsSystem(part) || SatelliteId.TryParse(part, out _))
            && !Path.Exists(word);
        var joined = new List<string>();
        foreach (string word in args)
        {
            if (joined is [.., "--sat", _] && IsList(word))
                joined[^1] += "," + word;
            else
                joined.Add(word);
        }

        return [.. joined];
    }

    /// <summary>Checks what was typed, and then reads the files that it names.</summary>
    public ModelOptions Read()
    {
        _ = Wanted();
        var typed = WithProfiles(new()
        {
            MaxYawRateDegS = line.Number(rate, 0.03, 2, "deg/s"),
            MaxYawRateSigmaDegS = line.Number(rateSigma, 0, 1, "deg/s"),
            Bias = (YawBias?)line.Choice(bias, Names.Biases),
            ShadowEdgeDeg = line.Number(shadowEdge, 5, 20, "degrees"),
            IifBiasAngle = line.Value(iifBiasAngle),
        });
        return typed with
        {
            Catalog = inputs.One(metadata, FileKind.Sinex, FileKind.Catalog) is { } path ? SatelliteCatalog.Load(path) : null,
            Rates = inputs.Of(line.Value(rates), FileKind.YawRates) is { Count: > 0 } files ? YawRateFile.Load(files) : [],
        };
    }

    /// <summary>Notes the options that were given although a task has no use for them. --sat always acts.</summary>
    public void NoteIdle(Messages messages, string task, params string[] acting)
    {
        Option[] all = [profile, rate, rateSigma, bias, rates, metadata, shadowEdge, iifBiasAngle];
        foreach (var option in all.Where(option => line.IsGiven(option) && !acting.Contains(option.Name)))
            messages.Note($"{option.Name} has no effect on {task}.");
    }

    /// <summary>The satellites named one by one.</summary>
    public List<SatelliteId> Named() => Wanted().Satellites;

    /// <summary>Those of the available satellites that were asked for. One that is not there is an error.</summary>
    public IReadOnlyList<SatelliteId> Choose(IReadOnlyList<SatelliteId> available, string where = "the orbit")
    {
        if (!Chooses)
            return available;
        var (satellites, systems) = Wanted();
        List<string> absent =
        [
            .. satellites.Where(id => !available.Contains(id)).Select(id => id.ToString()),
            .. systems.Where(system => available.All(id => id.System != system)).Select(system => $"system {system}"),
        ];
        if (absent.Count > 0)
            throw new RunException(
                $"--sat: {PlainText.List(absent)} is not in {where}. Choose from {PlainText.List(available, 40)}.");
        return [.. available.Where(id => satellites.Contains(id) || systems.Contains(id.System))];
    }

    /// <summary>The chosen satellites, over the whole span.</summary>
    public Selection Select(IReadOnlyList<SatelliteId> available, string where = "the orbit") =>
        new() { Satellites = Chooses ? Choose(available, where) : null };

    private static string[] Words(string list) => list.Split([',', ' ', ';'], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsSystem(string word) => word.Length == 1 && Systems.Contains(char.ToUpperInvariant(word[0]));

    private ModelOptions WithProfiles(ModelOptions options)
    {
        try
        {
            return line.Value(profile) is { } text ? options.WithModel(text) : options;
        }
        catch (FormatException e)
        {
            throw new UsageException($"--model {e.Message}");
        }
    }

    private (List<SatelliteId> Satellites, List<char> Systems) Wanted()
    {
        (List<SatelliteId> satellites, List<char> systems) = ([], []);
        foreach (string list in line.Value(sat) ?? [])
        {
            foreach (string word in Words(list) is { Length: > 0 } words ? words : [list])
            {
                if (IsSystem(word))
                    systems.Add(char.ToUpperInvariant(word[0]));
                else if (SatelliteId.TryParse(word, out var id))
                    satellites.Add(id);
                else
                    throw new UsageException(
                        $"--sat '{word}' is no PRN or system. Write them like G10,R03,E; the systems are G, R, E, C, J and I.");
            }
        }

        return (satellites, systems);
    }
}
