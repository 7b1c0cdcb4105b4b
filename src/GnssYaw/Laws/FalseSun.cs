namespace GnssYaw;

/// <summary>Steering toward a Sun that a law has moved out of the orbit plane.</summary>
internal static class FalseSun
{
    /// <summary>The yaw toward a Sun with a given height over the plane, which changes so much per radian of orbit.</summary>
    public static YawMotion YawToward(this in SunGeometry geometry, double height, double heightPerRad)
    {
        var (along, _, cosE, muRateDegS, _) = geometry;
        return new(
            Angles.Atan2(-height, along),
            muRateDegS * ((height * cosE) - (along * heightPerRad)) / ((along * along) + (height * height)));
    }
}
