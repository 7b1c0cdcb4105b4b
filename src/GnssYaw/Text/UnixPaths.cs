using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace GnssYaw;

/// <summary>
/// Paths and files as Unix tools take them. The framework differs in two ways: it strikes <c>link/..</c> from a path
/// without following the link, and it will not read a file that someone holds under flock. On Windows both are the rule.
/// </summary>
internal static class UnixPaths
{
    /// <summary>Linux's limit, which also ends a loop of links.</summary>
    private const int MostLinks = 40;

    /// <summary>The path as the framework's calls need it: links are followed up to its last <c>..</c>, and no further.</summary>
    public static string Usable(string path)
    {
        int last = $"/{path}/".LastIndexOf("/../", StringComparison.Ordinal);
        if (last < 0 || OperatingSystem.IsWindows())
            return path;
        int end = last + "..".Length;
        return RealPath(path[..end]) + path[end..];
    }

    /// <summary>The absolute path with every link followed. The file need not exist.</summary>
    public static string RealPath(string path)
    {
        if (OperatingSystem.IsWindows())
            return Path.GetFullPath(path);
        string real = Path.IsPathRooted(path) ? "/" : Directory.GetCurrentDirectory();
        var names = new Stack<string>();
        Push(names, path);
        int links = 0;
        while (names.TryPop(out string? name))
        {
            string next = Path.Join(real, name);
            if (name == "..")
            {
                // There is no way up from what is not a folder, so the result must not exist either.
                real = Directory.Exists(real) ? Path.GetDirectoryName(real) ?? "/" : Path.Join(real, "parent");
            }
            else if (links < MostLinks && LinkTarget(next) is { } target)
            {
                links++;
                real = Path.IsPathRooted(target) ? "/" : real;
                Push(names, target);
            }
            else
            {
                real = next;
            }
        }

        return real;
    }

    /// <summary>Opens a file or pipe without a buffer, whoever else has it open or locked.</summary>
    public static FileStream OpenRead(string path)
    {
        path = Usable(path);
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (IOException) when (!OperatingSystem.IsWindows() && File.Exists(path))
        {
            int readOnlyAndCloseOnExec = OperatingSystem.IsLinux() ? 0x80000 : 0;
            int descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), readOnlyAndCloseOnExec);
            if (descriptor < 0)
                throw;
            return new(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.Read, bufferSize: 0);
        }
    }

    private static void Push(Stack<string> names, string path)
    {
        string[] parts = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        for (int i = parts.Length - 1; i >= 0; i--)
        {
            if (parts[i] != ".")
                names.Push(parts[i]);
        }
    }

    /// <summary>Null too for the links under /proc to pipes and sockets, whose targets, like pipe:[42], are no paths.</summary>
    private static string? LinkTarget(string path)
    {
        try
        {
            string? target = new FileInfo(path).LinkTarget;
            return path.StartsWith("/proc/", StringComparison.Ordinal) && target?.EndsWith(']') == true ? null : target;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
