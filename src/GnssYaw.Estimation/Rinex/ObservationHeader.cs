namespace GnssYaw.Estimation;

/// <summary>The header of a RINEX observation file, which event records may amend further down.</summary>
internal sealed class ObservationHeader(LineReader reader, StationFile station)
{
    public const int Phase1 = 0, Phase2 = 1, Code1 = 2, Code2 = 3;

    /// <summary>RINEX 3 tracking modes, best first: those that every GPS satellite sends.</summary>
    private const string Modes1 = "CWPYSLXM", Modes2 = "WPYDLXSCM";
    private const int MostTypes = 999;

    private readonly List<string> types = [];
    private bool listingGps;

    public int Version { get; private set; }

    public bool IsCompact { get; private set; }

    public TimeScale Scale { get; private set; }

    /// <summary>How many values a GPS satellite has at each epoch.</summary>
    public int TypeCount => types.Count;

    /// <summary>For each of the four signals, the places of the types that can supply it, best first.</summary>
    public int[][] Candidates { get; private set; } = [];

    /// <summary>Every place that any signal may use.</summary>
    public bool[] IsUsed { get; private set; } = [];

    public void Read()
    {
        reader.Expect("observations", FileKind.Observation);
        while (reader.Next())
        {
            if (reader.Line.HasLabel("END OF HEADER"u8))
            {
                ChooseSignals();
                return;
            }

            ReadLine();
        }

        throw reader.CutOff("inside its header");
    }

    /// <summary>Takes in the header lines of an event record.</summary>
    public void Amend(int lines)
    {
        for (int i = 0; i < lines; i++)
        {
            if (!reader.Next())
                throw reader.CutOff("inside an event record");
            ReadLine();
        }

        ChooseSignals();
    }

    private void ReadLine()
    {
        var line = reader.Line;
        if (line.HasLabel("CRINEX VERS"u8))
        {
            IsCompact = true;
        }
        else if (line.HasLabel("RINEX VERSION"u8))
        {
            Version = (int)reader.Number(line[..9], "the version");
            if (Version is < 2 or > 4)
                throw reader.Error($"unknown RINEX version {line[..9].Quoted()}", "Give a file of version 2, 3 or 4.");
        }
        else if (line.HasLabel("MARKER NAME"u8))
        {
            station.Marker = line[..60].Text();
        }
        else if (line.HasLabel("ANT # / TYPE"u8))
        {
            station.AntennaType = line[20..40].Text();
        }
        else if (line.HasLabel("TIME OF FIRST OBS"u8))
        {
            Scale = reader.ScaleOf(line[48..51]);
        }
        else if (line.HasLabel("# / TYPES OF OBSERV"u8) || line.HasLabel("SYS / # / OBS TYPES"u8))
        {
            ReadTypes(line);
        }
        else if (line.HasLabel("SYS / SCALE FACTOR"u8) && line[0] == 'G' && reader.Integer(line[1..6], "the scale factor") != 1)
        {
            throw reader.Error("scaled GPS observations are not read", "Write the file again without a scale factor.");
        }
    }

    private void ReadTypes(ReadOnlySpan<byte> line)
    {
        if (!line[..6].IsBlank() && (listingGps = Version == 2 || line[0] == 'G'))
            types.Clear();
        var rest = line[6..60];
        while (listingGps && Fields.TakeWord(ref rest) is { IsEmpty: false } type)
            types.Add(type.Text());
        reader.CheckCount(types.Count, MostTypes, "observation types");
    }

    private void ChooseSignals()
    {
        int[] Places(IEnumerable<string> names) => [.. names.Select(name => types.IndexOf(name)).Where(place => place >= 0)];
        int[] Modes(string kind, string modes) => Places(modes.Select(mode => kind + mode));
        Candidates = Version == 2
            ? [Places(["L1"]), Places(["L2"]), Places(["P1", "C1"]), Places(["P2", "C2"])]
            : [Modes("L1", Modes1), Modes("L2", Modes2), Modes("C1", Modes1), Modes("C2", Modes2)];
        if (Array.Exists(Candidates, places => places.Length == 0))
            throw reader.Error("the file has no GPS phase and code on both L1 and L2", "Give dual-frequency GPS observations.");
        IsUsed = [.. types.Select((_, place) => Array.Exists(Candidates, places => places.Contains(place)))];
    }
}
