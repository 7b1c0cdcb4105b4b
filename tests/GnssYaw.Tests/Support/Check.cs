namespace GnssYaw.Tests;

internal static class Check
{
    public static double Apart(double aDeg, double bDeg) => Math.Abs(Math.IEEERemainder(aDeg - bDeg, 360));

    public static void Angle(double expectedDeg, double actualDeg, double toleranceDeg, object? where = null)
    {
        if (!(Apart(expectedDeg, actualDeg) <= toleranceDeg))
            Assert.Fail($"Expected {expectedDeg} ± {toleranceDeg} degrees, got {actualDeg}. {where}");
    }

    public static void Vector(Vector3D expected, Vector3D actual, double tolerance) =>
        Assert.True((expected - actual).Length <= tolerance, $"Expected {expected}, got {actual}.");

    /// <summary>Prints a figure that the docs quote, when the tests run with --xunit-diagnostics on.</summary>
    public static void Report(string figure) => TestContext.Current.SendDiagnosticMessage(figure);

    public static IEnumerable<Epoch> Epochs(Epoch from, Epoch to, double stepS) =>
        Enumerable.Range(0, (int)(to.SecondsSince(from) / stepS) + 1).Select(i => from.AddSeconds(i * stepS));

    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());
}
