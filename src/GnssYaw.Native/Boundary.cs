using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;

namespace GnssYaw.Native;

/// <summary>The return codes of gnssyaw.h.</summary>
internal enum Status
{
    Ok,
    BadArgument,
    BadFile,
    BadHandle,
    NoOrbit,
    Failed,
    CannotWrite,
}

/// <summary>What a model's handle stands for. One opened without files has no model.</summary>
internal sealed record Opened(ModelOptions Options, AttitudeModel? Model)
{
    /// <summary>Files that no output may replace.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];
}

/// <summary>A satellite that was asked for is not in the orbit.</summary>
internal sealed class NoOrbitException(string message) : Exception(message);

/// <summary>A handle is not open, or not of the kind needed.</summary>
internal sealed class HandleException(string message) : Exception(message);

/// <summary>What crossing between C and .NET takes: handles, text, and exceptions turned into codes.</summary>
internal static unsafe class Boundary
{
    /// <summary>Numbers instead of pointers, so that a stale handle is an error and never a crash.</summary>
    private static readonly ConcurrentDictionary<long, object> Handles = new();
    private static long lastHandle;

    [ThreadStatic]
    private static byte[]? lastError, lastWarnings;

    public static byte* LastError => Pointer(lastError ??= Pinned(""));

    public static long Add(object opened)
    {
        long handle = Interlocked.Increment(ref lastHandle);
        Handles[handle] = opened;
        return handle;
    }

    public static T Find<T>(long handle)
        where T : class =>
        (Handles.GetValueOrDefault(handle) ?? throw Closed()) as T ?? throw new HandleException("The handle is of another kind.");

    public static Status Remove(long handle) => Handles.TryRemove(handle, out _) ? Status.Ok : throw Closed();

    public static AttitudeModel ModelOf(long handle) =>
        Find<Opened>(handle).Model ?? throw new ArgumentException("This handle was opened without orbit files.");

    public static byte* Warnings(string text) => Pointer(lastWarnings = Pinned(text));

    public static string Text(byte* text) =>
        Marshal.PtrToStringUTF8((nint)text) ?? throw new ArgumentException("A text argument is NULL.");

    public static ref T Required<T>(T* pointer)
        where T : unmanaged
    {
        if (pointer is null)
            throw new ArgumentException("A pointer argument is NULL.");
        return ref *pointer;
    }

    public static Epoch Time(double timeS) =>
        Math.Abs(timeS) < 6e9
            ? Epoch.FromGpsSeconds(timeS)
            : throw new ArgumentException("A time is not seconds of GPS time since 1980-01-06.");

    public static OrbitState State(Vector3D* positionM, Vector3D* velocityMS, int isInertial) => isInertial != 0
        ? new(Required(positionM), Required(velocityMS))
        : OrbitState.FromEarthFixed(Required(positionM), Required(velocityMS));

    public static Status Fail(Status status, string message)
    {
        lastError = Pinned(message);
        return status;
    }

    public static Status Guard(Func<Status> call)
    {
        try
        {
            return call();
        }
        catch (Exception e)
        {
            return Fail(
                e switch
                {
                    InputException => Status.BadFile,
                    OutputException => Status.CannotWrite,
                    HandleException => Status.BadHandle,
                    NoOrbitException => Status.NoOrbit,
                    ArgumentException or FormatException => Status.BadArgument,
                    _ => Status.Failed,
                },
                MessageOf(e)
            );
        }
    }

    public static byte[] Pinned(string text)
    {
        byte[] bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
        Encoding.UTF8.GetBytes(text, bytes);
        return bytes;
    }

    public static byte* Pointer(byte[] pinned) => (byte*)Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0);

    /// <summary>The framework appends the name of a .NET parameter, which means nothing in another language.</summary>
    private static string MessageOf(Exception failure) => failure is ArgumentException { ParamName: { } name }
        ? failure.Message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal)
        : failure.Message;

    private static HandleException Closed() => new("The handle is not open.");
}
