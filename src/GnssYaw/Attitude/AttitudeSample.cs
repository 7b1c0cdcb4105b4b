using System.Runtime.CompilerServices;

namespace GnssYaw;

/// <summary>One satellite's attitude at one instant. Angles are in degrees and IGS body axes.</summary>
public readonly struct AttitudeSample
{
    private readonly OrbitState state;
    private readonly SunGeometry geometry;
    private readonly YawMotion motion;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal AttitudeSample(
        Spacecraft spacecraft,
        in OrbitState state,
        in SunGeometry geometry,
        in YawMotion motion,
        Regime regime,
        Quality quality,
        double sigmaDeg
    )
    {
        this.state = state;
        this.geometry = geometry;
        this.motion = motion;
        (Spacecraft, Regime, Quality, SigmaDeg) = (spacecraft, regime, quality, sigmaDeg);
    }

    /// <summary>The spacecraft that held the PRN.</summary>
    public Spacecraft Spacecraft { get; }

    /// <summary>What the satellite is doing.</summary>
    public Regime Regime { get; }

    /// <summary>Every reason to distrust the yaw.</summary>
    public Quality Quality { get; }

    /// <summary>
    /// The right-handed angle about the Earth-pointing axis from the along-track direction to body x, in (-180, 180].
    /// </summary>
    public double YawDeg => Angles.Wrap(motion.YawDeg);

    /// <summary>
    /// One sigma of the yaw, which allows for a turn that starts earlier or ends later than modelled. For an ambiguous turn it
    /// holds only if the satellite took the modelled way.
    /// </summary>
    public double SigmaDeg { get; }

    /// <summary>The rate of the yaw.</summary>
    public double YawRateDegS => motion.RateDegS;

    /// <summary>The yaw that would face the Sun exactly, without any bias.</summary>
    public double NominalYawDeg => Angles.Wrap(geometry.NominalYawDeg);

    /// <summary>The Sun's elevation over the orbit plane.</summary>
    public double BetaDeg => geometry.BetaDeg;

    /// <summary>The orbit angle from midnight, in (-180, 180].</summary>
    public double MuDeg => geometry.MuDeg;

    /// <summary>The partial of the yaw by the maximum yaw rate, in degrees per deg/s.</summary>
    public double PartialByMaxRateS => motion.Partials.ByRate;

    /// <summary>The partial of the yaw by the yaw acceleration, in degrees per deg/s².</summary>
    public double PartialByAccelerationS2 => motion.Partials.ByAcceleration;

    /// <summary>The partial of the yaw by the time of shadow entry, in degrees per second.</summary>
    public double PartialByShadowEntryDegS => motion.Partials.ByEntry;

    /// <summary>The partial of the yaw by the time of shadow exit, in degrees per second.</summary>
    public double PartialByShadowExitDegS => motion.Partials.ByExit;

    /// <summary>Position and velocity.</summary>
    public OrbitState State => state;

    /// <summary>The body axes, on Earth-fixed axes.</summary>
    public BodyAxes Axes => state.AxesAt(motion.YawDeg);

    /// <summary>The spacecraft, yaw, sigma, regime and quality in one line.</summary>
    public override string ToString() => Spacecraft is null
        ? "no attitude"
        : $"{Spacecraft.Svn} yaw {Digits.Fixed(YawDeg, 2)} ± {Digits.Fixed(SigmaDeg, 2)} deg, {Regime.Name()}, {Quality.Name()}"
            .TrimStart();
}
