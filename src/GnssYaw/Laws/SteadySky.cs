namespace GnssYaw;

/// <summary>A circular orbit at a constant beta, as published laws are stated. Time zero is noon or midnight.</summary>
internal sealed class SteadySky(TurnKind kind, double betaDeg, double muRateDegS, double radiusM = 26_560_000) : GeometrySource
{
    public Pass Pass => new(this, kind, -90 / muRateDegS, 0, 90 / muRateDegS);

    public override SunGeometry At(double timeS) => SunGeometry.FromAngles(betaDeg, MuDeg(timeS), muRateDegS, radiusM);

    public double MuDeg(double timeS) => (kind == TurnKind.Noon ? 180 : 0) + (muRateDegS * timeS);
}
