namespace GnssYaw;

/// <summary>One satellite's Sun geometry at any time. Times inside the library are seconds of GPS time.</summary>
internal abstract class GeometrySource
{
    private const int MostNewtonSteps = 12;

    public abstract SunGeometry At(double timeS);

    /// <summary>When the orbit angle has a value, within half a revolution of a guess.</summary>
    public double TimeOfMu(double muDeg, double nearS)
    {
        for (int i = 0; i < MostNewtonSteps; i++)
        {
            var geometry = At(nearS);
            double stepS = Angles.Wrap(muDeg - geometry.MuDeg) / geometry.MuRateDegS;
            nearS += stepS;
            if (Math.Abs(stepS) < 1e-4)
                break;
        }

        return nearS;
    }

    /// <summary>When the orbit angle has moved on by an angle, which may be negative, in quarter turns at most.</summary>
    public double TimeAfter(double fromS, double orbitAngleDeg)
    {
        int parts = (int)Math.Ceiling(Math.Abs(orbitAngleDeg) / 90);
        for (int i = 0; i < parts; i++)
        {
            var geometry = At(fromS);
            fromS = TimeOfMu(geometry.MuDeg + (orbitAngleDeg / parts), fromS + (orbitAngleDeg / parts / geometry.MuRateDegS));
        }

        return fromS;
    }
}
