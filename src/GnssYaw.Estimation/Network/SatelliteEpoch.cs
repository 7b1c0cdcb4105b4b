namespace GnssYaw.Estimation;

/// <summary>One satellite at one epoch of the grid, on that epoch's Earth-fixed axes.</summary>
internal struct SatelliteEpoch
{
    public readonly Vector3D Along, Normal;

    /// <summary>The modelled yaw, unwrapped from epoch to epoch, with its sine and cosine.</summary>
    public readonly double YawDeg;
    public readonly float SinYaw, CosYaw;

    /// <summary>As in <see cref="PublishedClock"/>.</summary>
    public readonly float InterpolationM2;

    /// <summary>The clock that the model has, without its relativistic term; NaN while nothing is known of it.</summary>
    public double ClockM;

    private readonly Vector3D positionM, velocityMS, halfGravityMS2;
    private readonly double relativityM;
    private readonly float relativityMS, motionSquared;

    public SatelliteEpoch(OrbitState state, double yawDeg, PublishedClock clock)
    {
        (positionM, velocityMS) = state;
        (_, Along, Normal) = state.Frame();
        (YawDeg, SinYaw, CosYaw) = (yawDeg, (float)Angles.Sin(yawDeg), (float)Angles.Cos(yawDeg));
        (ClockM, InterpolationM2) = (clock.OffsetM, (float)clock.InterpolationM2);
        var gravityMS2 = Earth.GravityMS2(positionM);
        (halfGravityMS2, motionSquared) = (gravityMS2 * 0.5, (float)(gravityMS2.Length / positionM.Length));
        relativityM = -2 * positionM.Dot(velocityMS) / Carriers.LightMS;
        relativityMS = (float)(-2 * (velocityMS.Dot(velocityMS) + positionM.Dot(gravityMS2)) / Carriers.LightMS);
    }

    /// <summary>What the orbit's eccentricity adds to the clock, so long after the epoch.</summary>
    public readonly double RelativityM(double afterS) => relativityM + (relativityMS * afterS);

    /// <summary>From the receiver to where the satellite was when it sent, on the Earth's axes at the reception.</summary>
    public readonly Vector3D RayM(in Reception reception)
    {
        var roughM = PositionM(reception.AfterS - 0.075) - reception.InertialM;
        var rayM = PositionM(reception.AfterS - (roughM.Length / Carriers.LightMS)) - reception.InertialM;
        return rayM.RotatedAboutZ(-reception.Sin, reception.Cos);
    }

    /// <summary>A Taylor series in inertial space, good to a millimetre over a quarter minute.</summary>
    private readonly Vector3D PositionM(double afterS) =>
        positionM + (velocityMS * (afterS * (1 - (motionSquared * afterS * afterS / 6)))) + (halfGravityMS2 * (afterS * afterS));
}

/// <summary>A station at the true instant of reception, a little before or after an epoch of the grid.</summary>
internal readonly struct Reception
{
    public readonly double AfterS, Sin, Cos;

    /// <summary>Where the Earth's rotation has carried it, on the epoch's axes.</summary>
    public readonly Vector3D InertialM;

    public Reception(Vector3D stationM, double afterS)
    {
        AfterS = afterS;
        (Sin, Cos) = Math.SinCos(Earth.RotationRadS * afterS);
        InertialM = stationM.RotatedAboutZ(Sin, Cos);
    }
}
