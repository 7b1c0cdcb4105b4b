using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>A real clock over a day in which its satellite had no turn.</summary>
/// <param name="Block">The satellite's block.</param>
/// <param name="Nodes">Its values, with times from the start of the day.</param>
/// <param name="StepSigmaM">The scatter of its steps less the product's median step: the plainest measure of its noise.</param>
internal sealed record QuietClock(string Block, ClockNode[] Nodes, double StepSigmaM);

/// <summary>The clocks of one real product, of all satellites that had no turn on its day.</summary>
internal sealed record QuietClocks(double StepS, List<QuietClock> Clocks)
{
    private static readonly Lazy<QuietClocks[]> Products = new(() =>
    [
        Of("orbits/COD0MGXFIN_20230500000_01D_05M_ORB.SP3.gz"),
        Of("orbits/COD0MGXFIN_20240900000_01D_05M_ORB.SP3.gz"),
        Of("attitude/COD0MGXFIN_20212860000_01D_05M_ORB.SP3.gz"),
        Of("attitude/COM21684.EPH.gz"),
        Of("orbits/WUM0MGXRAP_20243280000_01D_05M_ORB.SP3.gz"),
        Of("clocks/WUM0MGXRAP_20220750000_01D_05M_ORB.SP3.gz"),
        Of("clocks/WUM0MGXRAP_20220750000_01D_05M_ORB.SP3.gz", "clocks/WUM0MGXRAP_20220750000_01D_30S_CLK.CLK.gz"),
        Of("orbits/WUM0MGXFIN_20200010000_01D_15M_ORB.SP3.gz", "tracking/2020-001/WHU5MGXFIN_20200010000_01D_30S_CLK.CLK.Z"),
        Of("orbits/ESA0MGNFIN_20190140000_01D_05M_ORB.SP3.gz"),
        Of("orbits/GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz"),
        Of("tracking/2016-005/gbm18782.sp3.gz"),
    ]);

    public static QuietClocks[] All => Products.Value;

    private static QuietClocks Of(string orbitName, string? clockName = null)
    {
        var model = new AttitudeModel(OrbitSet.Load(ReferenceData.Data(orbitName)));
        var file = clockName is null ? ClockFile.Of(model.Orbits.Files[0]) : ClockFile.Read(ReferenceData.Data(clockName));
        ClockNode FromStart(ClockNode node) => node with { TimeS = node.TimeS - file.StartS };
        var quiet = new List<(string Block, ClockNode[] Nodes)>();
        foreach (var satellite in model.Orbits.Satellites.Where(satellite => model.Events(satellite).Count == 0))
        {
            if (file.Nodes[satellite.Index] is { Count: > 50 } nodes
                && model.TryAt(satellite, model.Orbits.Start, out var sample))
                quiet.Add((sample.Spacecraft.Block, [.. nodes.Select(FromStart)]));
        }

        var steps = quiet.ConvertAll(clock => StepsM(clock.Nodes));
        var commonM = steps.SelectMany(own => own)
            .GroupBy(step => step.Key, step => step.Value)
            .ToDictionary(group => group.Key, Median);
        double SigmaM(int i) => 1.4826 * Median(steps[i].Select(step => Math.Abs(step.Value - commonM[step.Key])));
        double stepS = Median(quiet.Select(clock => clock.Nodes[1].TimeS - clock.Nodes[0].TimeS));
        return new(stepS, [.. quiet.Select((clock, i) => new QuietClock(clock.Block, clock.Nodes, SigmaM(i)))]);
    }

    /// <summary>Each step less the clock's median step, by its time.</summary>
    private static Dictionary<double, double> StepsM(ClockNode[] nodes)
    {
        var stepsM = nodes.Zip(nodes[1..])
            .ToDictionary(pair => pair.Second.TimeS, pair => (pair.Second.OffsetS - pair.First.OffsetS) * Carriers.LightMS);
        double driftM = Median(stepsM.Values);
        return stepsM.ToDictionary(step => step.Key, step => step.Value - driftM);
    }

    private static double Median(IEnumerable<double> values) =>
        values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;
}
