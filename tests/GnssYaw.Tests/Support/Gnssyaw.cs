using System.Text;

namespace GnssYaw.Tests;

/// <summary>One run of the command, in this process.</summary>
internal sealed record Gnssyaw(int Status, string Output, string Error)
{
    public List<Row> Rows => Row.Parse(Succeeded().Output);

    public string[] ErrorLines => Error.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public static Gnssyaw Run(params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int status = Cli.Program.Run(args, new(output, error));
        return new(status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public Gnssyaw Succeeded()
    {
        Assert.True(Status == 0, Error);
        return this;
    }

    /// <summary>A failure as promised: the status, one line with these parts, and no output.</summary>
    public void Failed(int status, params string[] parts)
    {
        string line = Assert.Single(ErrorLines);
        Assert.All(parts, part => Assert.Contains(part, line, StringComparison.Ordinal));
        Assert.DoesNotContain("internal fault", line, StringComparison.Ordinal);
        Assert.Equal((status, ""), (Status, Output));
    }
}

/// <summary>A folder for one test's files.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("gnssyaw-test-").FullName;

    public string[] Names => [.. Directory.GetFileSystemEntries(Folder).Select(path => Path.GetFileName(path)).Order()];

    public string this[string name] => Path.Join(Folder, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
