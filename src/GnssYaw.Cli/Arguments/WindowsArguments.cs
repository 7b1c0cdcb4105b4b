namespace GnssYaw.Cli;

/// <summary>
/// Windows reads the end of "my folder\" as a quotation mark that belongs to the text, and the argument then runs on to the
/// end of the line. Only a title can hold that mark, since no file name there can, so its meaning is plain.
/// </summary>
internal static class WindowsArguments
{
    public static string[] Mended(string[] args)
    {
        for (int i = 0; i < args.Length; i++)
        {
            bool isTitle = args[i].StartsWith("--title", StringComparison.Ordinal) || (i > 0 && args[i - 1] == "--title");
            if (isTitle || args[i].Split('"', 2) is not [var folder, var rest])
                continue;
            if (rest.Trim().Length > 0 || i < args.Length - 1)
                throw new UsageException($"Windows misreads the end of \"{folder}\\\". Write \"{folder}/\" instead.");
            return [.. args[..i], folder + '\\'];
        }

        return args;
    }
}
