using System.Runtime.InteropServices;
using static GnssYaw.Native.Boundary;

namespace GnssYaw.Native;

/// <summary>The functions of gnssyaw.h, which documents them.</summary>
internal static unsafe class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_abi_version")]
    public static int AbiVersion() => 1;

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_last_error")]
    public static byte* GetLastError() => LastError;

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_time")]
    public static Status TimeOfDate(int year, int month, int day, int hour, int minute, double second, double* timeS) =>
        Guard(() =>
        {
            Required(timeS) = Epoch.FromCalendar(year, month, day, hour, minute, second).GpsSeconds;
            return Status.Ok;
        });

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_open")]
    public static Status Open(nint* paths, int count, NativeOptions* options, long* handle) =>
        OpenFiles(paths, count, null, options, handle);

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_open_model")]
    public static Status OpenModel(nint* paths, int count, byte* model, NativeOptions* options, long* handle) =>
        OpenFiles(paths, count, model, options, handle);

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_close")]
    public static Status Close(long handle) => Guard(() => Remove(handle));

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_span")]
    public static Status GetSpan(long handle, double* startS, double* endS) => Guard(() =>
    {
        var orbits = ModelOf(handle).Orbits;
        (Required(startS), Required(endS)) = (orbits.Start.GpsSeconds, orbits.End.GpsSeconds);
        return Status.Ok;
    });

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_warnings")]
    public static Status GetWarnings(long handle, nint* text) => Guard(() =>
    {
        Required(text) = (nint)Warnings(string.Join('\n', Find<Opened>(handle).Model?.Warnings ?? []));
        return Status.Ok;
    });

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_attitude")]
    public static Status Attitude(long handle, byte* satellite, double timeS, NativeSample* sample) => Guard(() =>
        Query(ModelOf(handle), SatelliteId.Parse(Text(satellite)), timeS, ref Required(sample)));

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_attitudes")]
    public static Status Attitudes(long handle, byte* satellite, double* timesS, long count, NativeSample* samples) => Guard(() =>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var (model, id) = (ModelOf(handle), SatelliteId.Parse(Text(satellite)));
        long lastMissing = -1;
        for (long i = 0; i < count; i++)
        {
            if (!TryQuery(model, id, Required(timesS + i), ref Required(samples + i)))
                lastMissing = i;
        }

        return lastMissing < 0 ? Status.Ok : Fail(Status.NoOrbit, model.NoOrbitMessage(id, Time(timesS[lastMissing])));
    });

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_turns")]
    public static Status Turns(long handle, byte* satellite, NativeTurn* turns, int capacity, int* count) => Guard(() =>
    {
        var model = ModelOf(handle);
        var satellites = satellite is null ? model.Orbits.Satellites : [SatelliteId.Parse(Text(satellite))];
        var events = model.Events(satellites, model.Orbits.Start, model.Orbits.End);
        Required(count) = events.Count;
        for (int i = 0; i < Math.Min(capacity, events.Count); i++)
            Required(turns + i) = NativeTurn.Of(events[i]);
        return model.Orbits.ArcsOf(satellites[0]).Count > 0
            ? Status.Ok
            : Fail(Status.NoOrbit, model.NoOrbitMessage(satellites[0], default));
    });

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_attitude_from_state")]
    public static Status AttitudeFromState(
        long handle,
        byte* satellite,
        double timeS,
        Vector3D* positionM,
        Vector3D* velocityMS,
        int isInertial,
        NativeSample* sample
    ) =>
        Guard(() =>
        {
            var id = SatelliteId.Parse(Text(satellite));
            var arc = OrbitArc.FromStates(id, [Time(timeS)], [State(positionM, velocityMS, isInertial)]);
            var model = new AttitudeModel(new([arc]), Find<Opened>(handle).Options);
            return Query(model, id, timeS, ref Required(sample));
        });

    private static Status OpenFiles(nint* paths, int count, byte* model, NativeOptions* options, long* handle) => Guard(() =>
    {
        Required(handle) = 0;
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var chosen = options is null ? new() : options->ToOptions();
        chosen = model is null ? chosen : chosen.WithModel(Text(model));
        string[] names = new string[count];
        for (int i = 0; i < count; i++)
            names[i] = Text((byte*)Required(paths + i));
        *handle = Add(new Opened(chosen, count == 0 ? null : new(OrbitSet.Load(names), chosen)));
        return Status.Ok;
    });

    private static Status Query(AttitudeModel model, SatelliteId satellite, double timeS, ref NativeSample result) =>
        TryQuery(model, satellite, timeS, ref result)
            ? Status.Ok
            : Fail(Status.NoOrbit, model.NoOrbitMessage(satellite, Time(timeS)));

    private static bool TryQuery(AttitudeModel model, SatelliteId satellite, double timeS, ref NativeSample result)
    {
        bool found = model.TryAt(satellite, Time(timeS), out var sample);
        result = found ? NativeSample.Of(sample) : NativeSample.Missing;
        return found;
    }
}
