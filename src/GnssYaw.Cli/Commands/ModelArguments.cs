using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>The options that choose the satellites and the model, the same in every command.</summary>
internal sealed class ModelArguments
{
    private readonly YawCommand command;
    private readonly Option<string[]> sat, rates;
    private readonly Option<string> profile, rate, rateSigma, bias, metadata, shadowEdge;
    private readonly Option<bool> iifBiasAngle;

    public ModelArguments(YawCommand command)
    {
        this.command = command;
        command.Options.Add(
            sat = new("--sat")
            {
                HelpName = "G10,G14,E",
                Description = "Satellites or whole systems. Default: all.",
                Arity = ArgumentArity.OneOrMore,
            }
        );
        profile = command.AddOption(
            "--model",
            string.Join('|', Names.Profiles),
            "The set of laws. Default: standard, the best knowledge."
        );
        rate = command.AddOption("--yaw-rate", "DEG_S", "Maximum yaw rate, in place of the catalog's and of --rates.");
        rateSigma = command.AddOption("--yaw-rate-sigma", "DEG_S", "One sigma of that rate or the catalog's. Default: 10%.");
        bias = command.AddOption(
            "--yaw-bias",
            "MODE",
            $"Yaw bias, in place of the catalog's: {string.Join(", ", Names.Biases)}."
        );
        rates = command.AddFilesOption("--rates", "Rates and recovery directions turn by turn, as estimate writes them.");
        metadata = command.AddOption(
            "--metadata",
            "FILE",
            "An IGS satellite metadata SINEX or a catalog, in place of the built-in one."
        );
        shadowEdge = command.AddOption(
            "--shadow-edge",
            "DEG",
            "The Earth-satellite-Sun angle at the shadow's edge, in place of each law's."
        );
        iifBiasAngle = command.AddFlag("--iif-bias-angle", "Add GYM95's bias angle to GPS Block IIF.");
    }

    /// <summary>Checks what was typed, and then reads the files that it names.</summary>
    public ModelOptions Read()
    {
        _ = Wanted();
        var typed = new ModelOptions
        {
            MaxYawRateDegS = command.Number(rate, YawRateRange.LowestDegS, YawRateRange.HighestDegS, "deg/s"),
            MaxYawRateSigmaDegS = command.Number(rateSigma, 0, 1, "deg/s"),
            Bias = (YawBias?)command.Choice(bias, Names.Biases),
            ShadowEdgeDeg = command.Number(shadowEdge, 5, 20, "degrees"),
            IifBiasAngle = command.Value(iifBiasAngle),
        };
        try
        {
            typed = command.Value(profile) is { } text ? typed.WithModel(text) : typed;
        }
        catch (FormatException e)
        {
            throw new UsageException($"--model {e.Message}");
        }

        return typed with
        {
            Catalog = command.OneFile(metadata, FileKind.Sinex, FileKind.Catalog) is { } path
                ? SatelliteCatalog.Load(path)
                : null,
            Rates = command.Files(command.Value(rates), FileKind.YawRates) is { Count: > 0 } files ? YawRateFile.Load(files) : [],
        };
    }

    /// <summary>The satellites named one by one.</summary>
    public List<SatelliteId> Named() => Wanted().Satellites;

    /// <summary>Those of the available satellites that were asked for. One that is not there is an error.</summary>
    public IReadOnlyList<SatelliteId> Choose(IReadOnlyList<SatelliteId> available, string where = "the orbit")
    {
        var (satellites, systems) = Wanted();
        if (satellites.Count == 0 && systems.Count == 0)
            return available;
        List<string> absent =
        [
            .. satellites.Where(id => !available.Contains(id)).Select(id => id.ToString()),
            .. systems.Where(system => available.All(id => id.System != system)).Select(system => $"system {system}"),
        ];
        return absent.Count == 0
            ? [.. available.Where(id => satellites.Contains(id) || systems.Contains(id.System))]
            : throw new RunException(
                $"--sat: {PlainText.List(absent)} is not in {where}. Choose from {PlainText.List(available, 40)}."
            );
    }

    private (List<SatelliteId> Satellites, List<char> Systems) Wanted()
    {
        (List<SatelliteId> satellites, List<char> systems) = ([], []);
        foreach (string list in command.Value(sat) ?? [])
        {
            string[] words = list.Split([',', ' ', ';'], StringSplitOptions.RemoveEmptyEntries);
            foreach (string word in words.Length > 0 ? words : [list])
            {
                if (word.Length == 1 && SatelliteId.Systems.Contains(char.ToUpperInvariant(word[0])))
                    systems.Add(char.ToUpperInvariant(word[0]));
                else if (SatelliteId.TryParse(word, out var id))
                    satellites.Add(id);
                else
                    throw new UsageException(
                        $"--sat '{word}' is no PRN or system. Write them like G10,R03,E; the systems are G, R, E, C, "
                            + "J and I."
                    );
            }
        }

        return (satellites, systems);
    }
}
