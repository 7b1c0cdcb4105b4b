namespace GnssYaw;

/// <summary>The framework reports zlib's lack of memory as an <see cref="IOException"/>, which would blame the disk.</summary>
internal static class ZlibFailure
{
    /// <summary>Neither the exception's type nor its error code is public, so this goes by name and message.</summary>
    public static void ThrowIfOutOfMemory(Exception failure)
    {
        if (failure.GetType().Name == "ZLibException" && failure.Message.Contains("memory", StringComparison.OrdinalIgnoreCase))
            throw new InsufficientMemoryException(failure.Message, failure);
    }
}
