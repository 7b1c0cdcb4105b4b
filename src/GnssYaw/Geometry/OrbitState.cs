using System.Runtime.CompilerServices;

namespace GnssYaw;

/// <summary>Where a satellite is and how it moves, on Earth-fixed axes.</summary>
/// <param name="PositionM">Position from the Earth's centre, in metres.</param>
/// <param name="InertialVelocityMS">
/// Inertial velocity in metres per second: the Earth-fixed velocity plus the Earth's rotation crossed with the position.
/// </param>
public readonly record struct OrbitState(Vector3D PositionM, Vector3D InertialVelocityMS)
{
    /// <summary>A state from a velocity relative to the rotating Earth, as SP3 files give it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OrbitState FromEarthFixed(Vector3D positionM, Vector3D earthFixedVelocityMS) =>
        new(positionM, earthFixedVelocityMS + Earth.CarriedVelocityMS(positionM));

    /// <summary>The body axes at a yaw: the right-handed angle about z from the along-track direction to x.</summary>
    public BodyAxes AxesAt(double yawDeg)
    {
        var (radial, along, normal) = Frame();
        var (sin, cos) = Math.SinCos(yawDeg * Angles.RadPerDeg);
        return new((along * cos) - (normal * sin), (along * -sin) - (normal * cos), -radial);
    }

    /// <summary>The yaw in degrees of a body x axis, in (-180, 180].</summary>
    public double YawDegOf(Vector3D bodyX)
    {
        var (_, along, normal) = Frame();
        return Angles.Wrap(Angles.Atan2(-bodyX.Dot(normal), bodyX.Dot(along)));
    }

    internal (Vector3D Radial, Vector3D Along, Vector3D Normal) Frame()
    {
        var radial = PositionM.Unit;
        var normal = PositionM.Cross(InertialVelocityMS).Unit;
        return (radial, normal.Cross(radial), normal);
    }
}
