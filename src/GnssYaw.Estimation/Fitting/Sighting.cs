namespace GnssYaw.Estimation;

/// <summary>
/// What one station saw of a turning satellite at one epoch: <c>ValueM = CosineM cos ψ + SineM sin ψ - WindUpM ψ / 360</c>,
/// plus the satellite's clock, the arc's bias and noise.
/// </summary>
/// <param name="Station">Its place in the network.</param>
/// <param name="Arc">Its arc, numbered within the turn.</param>
/// <param name="ValueM">The residual with the yaw's effect put back in.</param>
/// <param name="CosineM">What the antenna's offset adds to the range at a yaw of 0.</param>
/// <param name="SineM">The same at a yaw of 90 degrees.</param>
/// <param name="WindUpM">What a whole turn takes off the phase.</param>
/// <param name="Spread">Its variance relative to a link at the zenith, with the receiver clock's.</param>
/// <param name="Noise">The station's noise.</param>
internal readonly record struct Sighting(
    int Station,
    int Arc,
    double ValueM,
    double CosineM,
    double SineM,
    double WindUpM,
    double Spread,
    StationNoise Noise
)
{
    public double ResidualM(in Yaw yaw) => ValueM - (CosineM * yaw.Cos) - (SineM * yaw.Sin) + (WindUpM * yaw.Turns);

    /// <summary>The variance about a bias that is held constant over a span.</summary>
    public double VarianceM2(double spanS) => Spread * (Noise.BoundedM2 + (Noise.DriftM2PerS * spanS / 6));
}

/// <summary>An unwrapped yaw, in the forms that phase depends on.</summary>
internal readonly record struct Yaw(double Sin, double Cos, double Turns)
{
    public static Yaw Of(double deg)
    {
        var (sin, cos) = Math.SinCos(deg * Angles.RadPerDeg);
        return new(sin, cos, deg / 360);
    }
}
