using System.Runtime.CompilerServices;

namespace GnssYaw;

/// <summary>The Sun seen from the orbit frame: all that a yaw law knows of an instant.</summary>
/// <param name="Along">The Sun's unit vector along track: cos β sin μ.</param>
/// <param name="SinBeta">The same along the orbit normal.</param>
/// <param name="CosE">The same toward the Earth: cos β cos μ (GYM95 Eq. 4).</param>
/// <param name="MuRateDegS">The orbit's angular rate.</param>
/// <param name="RadiusM">Distance from the Earth's centre.</param>
internal readonly record struct SunGeometry(double Along, double SinBeta, double CosE, double MuRateDegS, double RadiusM)
{
    /// <summary>Keeps nominal yaw defined when the Sun lies exactly in the orbit plane.</summary>
    private const double SmallestSinBeta = 1e-9;

    public double BetaDeg => Angles.Asin(SinBeta);

    public double MuDeg => Angles.Wrap(Angles.Atan2(Along, CosE));

    public int BetaSign => Angles.Sign(SinBeta);

    public double CosBeta => Math.Sqrt(1 - (SinBeta * SinBeta));

    public double SinESquared => (Along * Along) + (SinBeta * SinBeta);

    /// <summary>GYM95 Eq. 1 without the bias term.</summary>
    public double NominalYawDeg => Angles.Atan2(-SinBeta, Along);

    /// <summary>GYM95 Eq. 2 without the bias term. As there, the slow change of beta is left out.</summary>
    public double NominalRateDegS => MuRateDegS * SinBeta * CosE / SinESquared;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SunGeometry From(in OrbitState state, Vector3D sunUnit)
    {
        var momentum = state.PositionM.Cross(state.InertialVelocityMS);
        double radius = state.PositionM.Length, size = momentum.Length;
        double perRadius = 1 / radius, perSize = 1 / size;
        return new(
            sunUnit.Dot(momentum.Cross(state.PositionM)) * perRadius * perSize,
            AwayFromZero(sunUnit.Dot(momentum) * perSize),
            -sunUnit.Dot(state.PositionM) * perRadius,
            size * perRadius * perRadius * Angles.DegPerRad,
            radius);
    }

    public static SunGeometry FromAngles(double betaDeg, double muDeg, double muRateDegS, double radiusM)
    {
        double cosBeta = Angles.Cos(betaDeg);
        return new(
            cosBeta * Angles.Sin(muDeg),
            AwayFromZero(Angles.Sin(betaDeg)),
            cosBeta * Angles.Cos(muDeg),
            muRateDegS,
            radiusM
        );
    }

    private static double AwayFromZero(double sinBeta) =>
        Math.Abs(sinBeta) < SmallestSinBeta ? Angles.Sign(sinBeta) * SmallestSinBeta : sinBeta;
}
