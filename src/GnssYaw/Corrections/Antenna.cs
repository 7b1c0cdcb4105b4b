namespace GnssYaw;

/// <summary>One entry of an ANTEX file. A satellite's has its block as type and its PRN as serial number.</summary>
internal sealed record Antenna
{
    public string Type { get; init; } = "";

    public string Serial { get; init; } = "";

    public string Svn { get; init; } = "";

    public Epoch From { get; init; } = new(long.MinValue);

    public Epoch To { get; init; } = Epoch.Never;

    /// <summary>By ANTEX frequency code, such as G01.</summary>
    public Dictionary<string, PhaseCentre> Bands { get; } = [];

    /// <summary>
    /// The phase centre of one band, or of the system's usual ionosphere-free pair; null if the entry lacks it.
    /// </summary>
    public CombinedPhaseCentre? PhaseCentreFor(char system, int? band = null)
    {
        // Carrier frequencies in units of 1.023 MHz; GLONASS keeps the ratio 9 to 7 on every channel.
        var (first, second, ratio) = system switch
        {
            'R' => (1, 2, 9 / 7.0),
            'E' => (1, 5, 1540 / 1150.0),
            'C' => (2, 6, 1526 / 1240.0),
            'I' => (9, 5, 2436 / 1150.0),
            _ => (1, 2, 1540 / 1200.0),
        };
        return
            Bands.TryGetValue($"{system}0{band ?? first}", out var high)
            && Bands.TryGetValue($"{system}0{band ?? second}", out var low)
            ? new(high, low, band is null ? ratio * ratio / ((ratio * ratio) - 1) : 1)
            : null;
    }
}

/// <summary>An antenna's offset and pattern on one frequency.</summary>
/// <param name="OffsetM">North, east, up for a receiver; body x, y, z for a satellite.</param>
/// <param name="FirstDeg">The zenith or nadir angle of each row's first value.</param>
/// <param name="StepDeg">The step between values.</param>
/// <param name="RowsM">Rows at even steps of azimuth, from 0 to 360 degrees.</param>
internal sealed record PhaseCentre(Vector3D OffsetM, double FirstDeg, double StepDeg, float[][] RowsM)
{
    public double VariationM(double zenithDeg, double azimuthDeg)
    {
        double place = Angles.Positive(azimuthDeg) / 360 * (RowsM.Length - 1);
        int row = Math.Min((int)place, RowsM.Length - 2);
        return double.Lerp(Along(RowsM[row], zenithDeg), Along(RowsM[row + 1], zenithDeg), place - row);
    }

    private double Along(float[] rowM, double zenithDeg)
    {
        if (rowM.Length < 2)
            return 0;
        double place = Math.Clamp((zenithDeg - FirstDeg) / StepDeg, 0, rowM.Length - 1);
        int index = Math.Min((int)place, rowM.Length - 2);
        return double.Lerp(rowM[index], rowM[index + 1], place - index);
    }
}

/// <summary>Two phase centres with weights that sum to one.</summary>
internal sealed record CombinedPhaseCentre(PhaseCentre First, PhaseCentre Second, double FirstWeight)
{
    public Vector3D OffsetM { get; } = (First.OffsetM * FirstWeight) + (Second.OffsetM * (1 - FirstWeight));

    public double VariationM(double zenithDeg, double azimuthDeg) =>
        double.Lerp(Second.VariationM(zenithDeg, azimuthDeg), First.VariationM(zenithDeg, azimuthDeg), FirstWeight);
}
