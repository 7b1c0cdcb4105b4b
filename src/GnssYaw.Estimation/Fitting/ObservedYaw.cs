namespace GnssYaw.Estimation;

/// <summary>A satellite's yaw at one epoch, measured from carrier phase with no law assumed.</summary>
/// <param name="Time">The epoch.</param>
/// <param name="Satellite">The PRN.</param>
/// <param name="YawDeg">The measured yaw, in (-180, 180].</param>
/// <param name="SigmaDeg">One sigma. The errors of neighbouring epochs are correlated.</param>
/// <param name="Stations">How many stations it rests on.</param>
/// <param name="ModelYawDeg">The model's yaw, with the measured rate where there is one.</param>
/// <param name="NominalYawDeg">Nominal yaw.</param>
/// <param name="Quality">Ambiguous if another yaw fits nearly as well; weak if the sigma is over 30 degrees.</param>
public readonly record struct ObservedYaw(
    Epoch Time,
    SatelliteId Satellite,
    double YawDeg,
    double SigmaDeg,
    int Stations,
    double ModelYawDeg,
    double NominalYawDeg,
    Quality Quality
);
