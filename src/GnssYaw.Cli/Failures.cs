namespace GnssYaw.Cli;

/// <summary>The command line is wrong, whatever the files hold.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>The run cannot be done as asked. The message says why and what to do.</summary>
internal sealed class RunException(string message) : Exception(message);
