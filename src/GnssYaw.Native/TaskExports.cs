using System.Runtime.InteropServices;
using static GnssYaw.Native.Boundary;

namespace GnssYaw.Native;

/// <summary>The functions of gnssyaw.h that take settings as text.</summary>
internal static unsafe class TaskExports
{
    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_open_with")]
    public static Status OpenWith(nint* texts, long* handle) => Guard(() =>
    {
        Required(handle) = 0;
        var settings = new Settings(texts);
        var (paths, options) = (settings.All("orbit"), settings.ModelOptions());
        settings.RefuseOthers();
        var model = paths.Count == 0 ? null : new AttitudeModel(OrbitSet.Load(paths), options);
        *handle = Add(new Opened(options, model) { Inputs = settings.Inputs });
        return Status.Ok;
    });

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_open_states")]
    public static Status OpenStates(
        nint* texts, byte* satellite, double* timesS, Vector3D* positionsM, Vector3D* velocitiesMS, int count, int isInertial,
        long* handle) => Guard(() =>
    {
        Required(handle) = 0;
        if (count < 1)
            throw new ArgumentException("Give at least one state.");
        var settings = new Settings(texts);
        var options = settings.ModelOptions();
        settings.RefuseOthers();
        var (times, states) = (new Epoch[count], new OrbitState[count]);
        for (int i = 0; i < count; i++)
            (times[i], states[i]) = (Time(Required(timesS + i)), State(positionsM + i, velocitiesMS + i, isInertial));
        var orbits = new OrbitSet([OrbitArc.FromStates(SatelliteId.Parse(Text(satellite)), times, states)]);
        *handle = Add(new Opened(options, new(orbits, options)) { Inputs = settings.Inputs });
        return Status.Ok;
    });

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_run")]
    public static Status Run(long handle, byte* task, nint* texts, long* result) => Guard(() =>
    {
        Required(result) = 0;
        var settings = new Settings(texts);
        settings.Inputs.AddRange(Find<Opened>(handle).Inputs);
        *result = Add(new Tasks(ModelOf(handle), settings).Run(Text(task)));
        return Status.Ok;
    });

    [UnmanagedCallersOnly(EntryPoint = "gnssyaw_result")]
    public static Status GetResult(long result, byte* part, nint* text, long* length) => Guard(() =>
    {
        byte[] bytes = Find<Result>(result)[Text(part)];
        Required(text) = (nint)Pointer(bytes);
        if (length is not null)
            *length = bytes.Length - 1;
        return Status.Ok;
    });
}
