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
}

/// <summary>What a handle stands for. One opened without files has no model.</summary>
internal sealed record Opened(ModelOptions Options, AttitudeModel? Model);

/// <summary>What crossing between C and .NET takes: handles, text, and exceptions turned into codes.</summary>
internal static unsafe class Boundary
{
    /// <summary>Numbers instead of pointers, so that a stale handle is an error and never a crash.</summary>
    private static readonly ConcurrentDictionary<long, Opened> Handles = new();
    private static long lastHandle;

    [ThreadStatic]
    private static byte[]? lastError, lastWarnings;

    public static byte* LastError => Pointer(lastError ??= Pinned(""));

    public static long Add(Opened opened)
    {
        long handle = Interlocked.Increment(ref lastHandle);
        Handles[handle] = opened;
        return handle;
    }

    public static Opened Find(long handle) => Handles.TryGetValue(handle, out var opened) ? opened : throw Closed();

    public static Status Remove(long handle) => Handles.TryRemove(handle, out _) ? Status.Ok : throw Closed();

    public static AttitudeModel ModelOf(long handle) =>
        Find(handle).Model ?? throw new ArgumentException("This handle was opened without orbit files.");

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
                    KeyNotFoundException => Status.BadHandle,
                    ArgumentException or FormatException => Status.BadArgument,
                    _ => Status.Failed,
                },
                e.Message
            );
        }
    }

    private static KeyNotFoundException Closed() => new("The handle is not open.");

    private static byte[] Pinned(string text)
    {
        byte[] bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
        Encoding.UTF8.GetBytes(text, bytes);
        return bytes;
    }

    private static byte* Pointer(byte[] pinned) => (byte*)Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0);
}
