namespace GnssYaw.Simulation;

/// <summary>A drifting clock with white noise and a random walk, in metres.</summary>
/// <param name="WhiteM">One sigma of each epoch's own error.</param>
/// <param name="WalkM">One sigma of the walk over five minutes.</param>
public sealed record SimulatedClock(double WhiteM, double WalkM)
{
    public static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public double[] OffsetsM(int epochs, double stepS, Random random)
    {
        double levelM = 3e4 * Normal(random), driftMS = 3e-3 * Normal(random);
        double[] offsetsM = new double[epochs];
        for (int i = 0; i < epochs; i++)
        {
            levelM += (driftMS * stepS) + (WalkM * Math.Sqrt(stepS / 300) * Normal(random));
            offsetsM[i] = levelM + (WhiteM * Normal(random));
        }

        return offsetsM;
    }
}
