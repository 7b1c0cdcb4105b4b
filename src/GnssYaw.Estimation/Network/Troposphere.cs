namespace GnssYaw.Estimation;

/// <summary>The delay at one station and season: Saastamoinen's for a standard atmosphere, mapped after Niell (1996).</summary>
internal sealed class Troposphere
{
    /// <summary>A start for the wet delay, which the network solution then estimates.</summary>
    private const double TypicalWetM = 0.1;

    private readonly Vector3D dry, wet;
    private readonly double heightKm, zenithDryM;

    public Troposphere(Site site, Epoch time)
    {
        double latitudeDeg = Angles.Asin(site.Up.Z), place = Math.Clamp((Math.Abs(latitudeDeg) / 15) - 1, 0, 4);
        Vector3D At(ReadOnlySpan<double> table)
        {
            int row = Math.Min((int)place, 3);
            Vector3D low = new(table[row], table[5 + row], table[10 + row]),
                high = new(table[row + 1], table[6 + row], table[11 + row]);
            return low + ((high - low) * (place - row));
        }

        double season = Angles.Cos(360 * (time.ToDateTime().DayOfYear - 28) / 365.25) * Angles.Sign(latitudeDeg);
        (dry, wet, heightKm) = (At(DryMean) - (At(DryAmplitude) * season), At(Wet), site.HeightM / 1000);
        double pressureHPa = 1013.25 * Math.Pow(Math.Max(0, 1 - (0.022557 * heightKm)), 5.2568);
        zenithDryM = 0.0022768 * pressureHPa / (1 - (0.00266 * Angles.Cos(2 * latitudeDeg)) - (0.00028 * heightKm));
    }

    // Niell's a, b and c at latitudes of 15, 30, 45, 60 and 75 degrees.
    private static ReadOnlySpan<double> DryMean =>
    [
        1.2769934e-3, 1.2683230e-3, 1.2465397e-3, 1.2196049e-3, 1.2045996e-3,
        2.9153695e-3, 2.9152299e-3, 2.9288445e-3, 2.9022565e-3, 2.9024912e-3,
        62.610505e-3, 62.837393e-3, 63.721774e-3, 63.824265e-3, 64.258455e-3,
    ];

    private static ReadOnlySpan<double> DryAmplitude =>
    [
        0, 1.2709626e-5, 2.6523662e-5, 3.4000452e-5, 4.1202191e-5,
        0, 2.1414979e-5, 3.0160779e-5, 7.2562722e-5, 11.723375e-5,
        0, 9.0128400e-5, 4.3497037e-5, 84.795348e-5, 170.37206e-5,
    ];

    private static ReadOnlySpan<double> Wet =>
    [
        5.8021897e-4, 5.6794847e-4, 5.8118019e-4, 5.9727542e-4, 6.1641693e-4,
        1.4275268e-3, 1.5138625e-3, 1.4572752e-3, 1.5007428e-3, 1.7599082e-3,
        4.3472961e-2, 4.6729510e-2, 4.3908931e-2, 4.4626982e-2, 5.4736038e-2,
    ];

    /// <summary>The mapping of a horizontal gradient (Chen and Herring 1997), divided by the cosine of the elevation.</summary>
    public static double GradientMapping(double sinElevation) =>
        1 / ((sinElevation * sinElevation) + (0.0032 * Math.Sqrt(1 - (sinElevation * sinElevation))));

    public double WetMapping(double sinElevation) => Fraction(wet, sinElevation);

    public double DelayM(double sinElevation)
    {
        double byHeight = (1 / sinElevation) - Fraction(new(2.53e-5, 5.49e-3, 1.14e-3), sinElevation);
        return (zenithDryM * (Fraction(dry, sinElevation) + (byHeight * heightKm))) + (TypicalWetM * WetMapping(sinElevation));
    }

    private static double Fraction(Vector3D abc, double sin) =>
        (1 + (abc.X / (1 + (abc.Y / (1 + abc.Z))))) / (sin + (abc.X / (sin + (abc.Y / (sin + abc.Z)))));
}
