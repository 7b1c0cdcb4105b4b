namespace GnssYaw.Tests;

/// <summary>Constant beta and orbital rate, as check values assume. Time zero is noon or midnight.</summary>
internal sealed class SteadySky(TurnKind kind, double betaDeg, double muRateDegS) : GeometrySource
{
    private double CentreDeg => kind == TurnKind.Noon ? 180 : 0;

    public override SunGeometry At(double timeS) => SunGeometry.FromAngles(betaDeg, MuDeg(timeS), muRateDegS, 26_560_000);

    public double MuDeg(double timeS) => CentreDeg + (muRateDegS * timeS);

    public double TimeS(double muDeg) => (muDeg - CentreDeg) / muRateDegS;

    public Turn? TrySolve(YawLaw law, double rateDegS = double.NaN, double biasDeg = 0, double accelerationDegS2 = 0.00165) =>
        law.Solve(new(this, kind, -90 / muRateDegS, 0, 90 / muRateDegS), new()
        {
            RateDegS = rateDegS,
            AccelerationDegS2 = accelerationDegS2,
            Bias = new(Math.Abs(biasDeg), biasDeg > 0 ? YawBias.Plus : YawBias.Minus),
        });

    public Turn Solve(YawLaw law, double rateDegS = double.NaN, double biasDeg = 0, double accelerationDegS2 = 0.00165) =>
        TrySolve(law, rateDegS, biasDeg, accelerationDegS2)!;

    public YawMotion Motion(Turn turn, double timeS) => turn.LegAt(timeS)!.At(timeS, At(timeS));

    public double YawDeg(Turn turn, double timeS) => Motion(turn, timeS).YawDeg;
}
