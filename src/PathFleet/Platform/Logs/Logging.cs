using System.Globalization;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Files;
using Serilog;
using Serilog.Events;

namespace PathFleet.Platform.Logs;

internal static class Logging
{
    // With :j, values are quoted and escaped, so a line break in text from a host or user cannot forge a log line.
    private const string ConsoleLine = "{Timestamp:HH:mm:ss} {Level:u3} {Message:j}{NewLine}{Exception}";
    private const string FileLine = "{UtcTimestamp:yyyy-MM-ddTHH:mm:ss.fffZ} {Level:u3} {SourceContext} {Message:j}{NewLine}{Exception}";

    public static void AddLogs(this IServiceCollection services, IConfiguration configuration, DataFolder data)
    {
        var settings = configuration.Read<LogSettings>(LogSettings.Section);
        services.AddSettings<LogSettings>(LogSettings.Section);
        services.AddSerilog(
            log =>
            {
                log.MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
                    .MinimumLevel.Override("System", LogEventLevel.Warning)
                    .MinimumLevel.Override("Quartz", LogEventLevel.Warning)

                    // These log a stack trace for failures that they also throw, and that we report in one line.
                    .MinimumLevel.Override("Microsoft.EntityFrameworkCore", LogEventLevel.Fatal)
                    .Filter.ByExcluding(entry => entry.MessageTemplate.Text == "Hosting failed to start")
                    .MinimumLevel.Override("Microsoft.AspNetCore.DataProtection.KeyManagement.XmlKeyManager", LogEventLevel.Error)
                    .ReadFrom.Configuration(configuration)
                    .Enrich.FromLogContext();
                log.WriteToFolder(data, Math.Max(1, settings.FileMegabytes) * 1024L * 1024, Math.Max(1, settings.FilesKept));
                if (settings.Console)
                {
                    log.WriteTo.Console(outputTemplate: ConsoleLine, formatProvider: CultureInfo.InvariantCulture);
                }
            },
            preserveStaticLogger: true);
    }

    public static LoggerConfiguration WriteToFolder(this LoggerConfiguration log, DataFolder data, long? fileSizeLimit, int? filesKept) =>
        log.WriteTo.File(
            Path.Combine(data.Logs, "pathfleet-.log"),
            outputTemplate: FileLine,
            formatProvider: CultureInfo.InvariantCulture,
            rollingInterval: RollingInterval.Day,
            fileSizeLimitBytes: fileSizeLimit,
            rollOnFileSizeLimit: fileSizeLimit is not null,
            retainedFileCountLimit: filesKept);
}
