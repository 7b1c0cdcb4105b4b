namespace GnssYaw.Tests;

/// <summary>Solves a law at constant beta and orbital rate, as check values assume.</summary>
internal static class SteadySkyExtensions
{
    public static double TimeS(this SteadySky sky, double muDeg) => (muDeg - sky.MuDeg(0)) / sky.At(0).MuRateDegS;

    public static Turn? TrySolve(this SteadySky sky, YawLaw law, double rateDegS = double.NaN, double biasDeg = 0) =>
        law.Solve(
            sky.Pass,
            new()
            {
                RateDegS = rateDegS,
                AccelerationDegS2 = 0.00165,
                Bias = new(Math.Abs(biasDeg), biasDeg > 0 ? YawBias.Plus : YawBias.Minus),
            }
        );

    public static Turn Solve(this SteadySky sky, YawLaw law, double rateDegS = double.NaN, double biasDeg = 0) =>
        sky.TrySolve(law, rateDegS, biasDeg)!;

    public static YawMotion Motion(this SteadySky sky, Turn turn, double timeS) => turn.LegAt(timeS)!.At(timeS, sky.At(timeS));

    public static double YawDeg(this SteadySky sky, Turn turn, double timeS) => sky.Motion(turn, timeS).YawDeg;
}
