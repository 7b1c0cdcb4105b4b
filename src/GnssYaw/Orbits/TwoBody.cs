namespace GnssYaw;

/// <summary>Unperturbed motion, which carries an orbit past the ends of its file.</summary>
internal static class TwoBody
{
    /// <summary>Bounds that every navigation satellite keeps, well outside low orbits and short of the Moon.</summary>
    public const double LowestRadiusM = 1.2e7, HighestRadiusM = 7e7;

    /// <summary>Whether a state lies on an ellipse that a navigation satellite could fly.</summary>
    public static bool IsNavigationOrbit(in OrbitState state)
    {
        double axisM = SemiMajorAxisM(state);
        var momentum = state.PositionM.Cross(state.InertialVelocityMS);
        double eccentricity = Math.Sqrt(Math.Max(0, 1 - (momentum.Dot(momentum) / (Earth.GmM3S2 * axisM))));
        return axisM * (1 - eccentricity) >= LowestRadiusM && axisM * (1 + eccentricity) <= HighestRadiusM;
    }

    public static double SemiMajorAxisM(in OrbitState state) =>
        1 / ((2 / state.PositionM.Length) - (state.InertialVelocityMS.Dot(state.InertialVelocityMS) / Earth.GmM3S2));

    /// <summary>The state so many seconds later or earlier, on the Earth-fixed axes of that time (Lagrange's f and g).</summary>
    public static OrbitState Advance(in OrbitState state, double seconds)
    {
        var (position, velocity) = state;
        double radius = position.Length, axis = SemiMajorAxisM(state);
        double motion = Math.Sqrt(Earth.GmM3S2 / (axis * axis * axis));
        double eCos = 1 - (radius / axis), eSin = position.Dot(velocity) / (motion * axis * axis);

        // Kepler's equation for the change in eccentric anomaly.
        double mean = motion * seconds, change = mean, sin, cos, step;
        int rounds = 0;
        do
        {
            (sin, cos) = Math.SinCos(change);
            step = (change - (eCos * sin) + (eSin * (1 - cos)) - mean) / (1 - (eCos * cos) + (eSin * sin));
            change -= step;
        }
        while (Math.Abs(step) > 1e-13 && ++rounds < 30);

        double newRadius = axis * (1 - (eCos * cos) + (eSin * sin));
        double f = 1 - (axis / radius * (1 - cos)), g = seconds - ((change - sin) / motion);
        double fRate = -motion * axis * axis * sin / (radius * newRadius), gRate = 1 - (axis / newRadius * (1 - cos));
        var (turnSin, turnCos) = Math.SinCos(-Earth.RotationRadS * seconds);
        return new(
            ((position * f) + (velocity * g)).RotatedAboutZ(turnSin, turnCos),
            ((position * fRate) + (velocity * gRate)).RotatedAboutZ(turnSin, turnCos));
    }
}
