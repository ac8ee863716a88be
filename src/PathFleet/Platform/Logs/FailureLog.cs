using System.ComponentModel;
using System.Diagnostics;
using System.Security;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;
using Serilog;

namespace PathFleet.Platform.Logs;

/// <summary>Records why the service did not start or had to stop. It needs no settings, since they may be the cause.</summary>
internal static class FailureLog
{
    private const int EventLimit = 30_000;

    /// <param name="fault">Given when the failure is ours, for its stack trace.</param>
    public static void ToFile(DataFolder data, string cause, Exception? fault)
    {
        // The logger would create the data folder, and not privately.
        if (!Directory.Exists(data.Root))
        {
            return;
        }

        using var log = new LoggerConfiguration().WriteToFolder(data, fileSizeLimit: null, filesKept: null).CreateLogger();
        log.ForContext("SourceContext", Product.Name).Fatal(fault, "PathFleet could not run: {Cause:l}", cause.ReplaceLineEndings(" "));
    }

    /// <summary>The Application log on Windows; elsewhere nothing.</summary>
    public static void ToEventLog(string cause)
    {
        if (!OperatingSystem.IsWindows())
        {
            return;
        }

        try
        {
            EventLog.WriteEntry(Product.Name, cause[..Math.Min(cause.Length, EventLimit)], EventLogEntryType.Error, eventID: 1);
        }
        catch (Exception refused) when (refused is SecurityException or UnauthorizedAccessException or InvalidOperationException or Win32Exception)
        {
            // Only an administrator can register the source, as the install script does. The log file has the cause too.
        }
    }
}
