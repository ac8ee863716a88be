namespace PathFleet.Platform.Startup;

/// <summary>A reason not to start that the administrator can mend; it is printed as one line, with no stack trace.</summary>
internal sealed class StartupException(string message, Exception? cause = null) : Exception(message, cause);
