using System.Runtime.InteropServices;

namespace GnssYaw.Native;

/// <summary>gnssyaw_options. Like the structs below, it must match gnssyaw.h field for field.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct NativeOptions
{
    public readonly int Profile, Bias;
    public readonly double MaxYawRateDegS;
    public readonly byte* Metadata, Rates;

    public ModelOptions ToOptions()
    {
        var options = new ModelOptions
        {
            Profile = (ModelProfile)Profile,
            Bias = Bias == 0 ? null : (YawBias)(Bias - 1),
            MaxYawRateDegS = MaxYawRateDegS == 0 ? null : MaxYawRateDegS,
            Catalog = Metadata is null ? null : SatelliteCatalog.Load(Boundary.Text(Metadata)),
            Rates = Rates is null ? [] : YawRateFile.Load(Boundary.Text(Rates)),
        };
        options.Validate();
        return options;
    }
}

/// <summary>gnssyaw_sample.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct NativeSample(
    double YawDeg,
    double SigmaDeg,
    double YawRateDegS,
    double NominalYawDeg,
    double BetaDeg,
    double MuDeg,
    double PartialByMaxRateS,
    BodyAxes Axes,
    AttitudeQuaternion Quaternion,
    int Regime,
    int Quality
)
{
    private const double No = double.NaN;

    public static readonly NativeSample Missing = new(
        No,
        No,
        No,
        No,
        No,
        No,
        No,
        new(new(No, No, No), new(No, No, No), new(No, No, No)),
        new(No, No, No, No),
        -1,
        0
    );

    public static NativeSample Of(in AttitudeSample sample)
    {
        var axes = sample.Axes;
        return new(
            sample.YawDeg,
            sample.SigmaDeg,
            sample.YawRateDegS,
            sample.NominalYawDeg,
            sample.BetaDeg,
            sample.MuDeg,
            sample.PartialByMaxRateS,
            axes,
            axes.ToQuaternion(),
            (int)sample.Regime,
            (int)sample.Quality
        );
    }
}

/// <summary>gnssyaw_turn.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct NativeTurn(
    double StartS,
    double EndS,
    double ShadowEntryS,
    double ShadowExitS,
    double BetaDeg,
    double MaxRateDegS,
    double MaxYawErrorDeg,
    int SatelliteBytes,
    int Kind,
    int Recovery,
    int Quality
)
{
    public static NativeTurn Of(YawEvent turn) =>
        new(
            turn.StartS,
            turn.EndS,
            turn.ShadowEntry?.GpsSeconds ?? double.NaN,
            turn.ShadowExit?.GpsSeconds ?? double.NaN,
            turn.BetaDeg,
            turn.MaxRateDegS,
            turn.MaxYawErrorDeg,
            BitConverter.ToInt32(System.Text.Encoding.ASCII.GetBytes($"{turn.Satellite}\0")),
            (int)turn.Kind,
            (int)turn.Recovery,
            (int)turn.Quality
        );
}
