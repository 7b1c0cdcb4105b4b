using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>The real shadows of Block IIF, whose clocks cannot be borrowed from other times.</summary>
public class UpsetShadowTests
{
    private static readonly string[] Products =
    [
        "orbits/COD0MGXFIN_20230500000_01D_05M_ORB.SP3.gz",
        "orbits/COD0MGXFIN_20240900000_01D_05M_ORB.SP3.gz",
        "orbits/ESA0MGNFIN_20190140000_01D_05M_ORB.SP3.gz",
        "orbits/WUM0MGXRAP_20243280000_01D_05M_ORB.SP3.gz",
        "attitude/COD0MGXFIN_20212860000_01D_05M_ORB.SP3.gz",
        "attitude/COM21684.EPH.gz",
        "tracking/2016-002/gbm18776.sp3.gz",
        "tracking/2016-005/gbm18782.sp3.gz",
    ];

    [Fact]
    public void A_sudden_cycle_is_dropped_and_the_shadow_alone_gets_no_advice()
    {
        var (dropped, random) = (new Shares(), new Random(1));
        foreach (var window in Products.SelectMany(Shadows))
        {
            Assert.Equal(TurnAdvice.Unknown, UpsetShadow.Advise(window).Advice);
            for (int trial = 0; trial < 10 && window.IsWhole; trial++)
            {
                double atS = random.Between(window.Turn.StartS, window.Turn.EndS);
                double cycleM = WindUp.CycleM(window.Turn.Satellite) * (trial % 2 == 0 ? 1 : -1);
                double[] clockM = [.. window.ClockM.Select((valueM, i) => valueM + (window.TimesS[i] > atS ? cycleM : 0))];
                dropped.Add(UpsetShadow.Advise(window with { ClockM = clockM }).Advice == TurnAdvice.Drop);
            }
        }

        Check.Report($"A sudden cycle in a real shadow of Block IIF is dropped: {dropped}");
        Assert.True(dropped.Trials > 300);
        Assert.InRange(dropped.Of(), 0.95, 1);
    }

    private static IEnumerable<TurnWindow> Shadows(string name)
    {
        var orbits = OrbitSet.Load(ReferenceData.Data(name));
        var day = AuditDay.Within(orbits.Start, orbits.End, orbits.Start, orbits.End).Single();
        var clocks = new ClockDay(new(orbits, new()), ClockSet.Of(orbits.Files), day);
        return orbits.Satellites
            .SelectMany(clocks.OwnTurnsOf)
            .Where(turn => turn.IsUpsetByShadow)
            .Select(turn => clocks.Read(turn, clocks.Clean(turn.Satellite)).Window)
            .OfType<TurnWindow>();
    }
}
