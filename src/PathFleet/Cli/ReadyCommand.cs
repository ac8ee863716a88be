using System.CommandLine;
using PathFleet.Cli.Shared;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Startup;
using PathFleet.Platform.Web;

namespace PathFleet.Cli;

/// <summary>For health checks and install scripts, which then need not know the service's scheme, port or certificate.</summary>
internal static class ReadyCommand
{
    // What a container's health check must answer when it fails.
    private const int NotReady = 1;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    public static Command Create()
    {
        var wait = new Option<int>("--wait") { Description = "Keep asking for this long", HelpName = "SECONDS" };
        var command = new Command("ready", "Asks the running service for /readyz, and exits with 1 unless it is ready") { wait };
        var options = new ServiceOptions(command, listens: false);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var seconds = parsed.GetValue(wait);
            if (seconds < 0)
            {
                throw new StartupException("--wait must be 0 or more seconds.");
            }

            using var probe = new ReadyProbe(Settings.FindDataFolder(options.Read(parsed)));
            var reason = await WaitAsync(probe, TimeSpan.FromSeconds(seconds), TimeProvider.System, cancellationToken);
            Console.WriteLine(reason ?? "PathFleet is ready.");
            return reason is null ? 0 : NotReady;
        });
        return command;
    }

    private static async Task<string?> WaitAsync(ReadyProbe probe, TimeSpan limit, TimeProvider time, CancellationToken cancellationToken)
    {
        var began = time.GetTimestamp();
        while (true)
        {
            var reason = await probe.WhyNotReadyAsync(cancellationToken);
            if (reason is null || time.GetElapsedTime(began) >= limit)
            {
                return reason;
            }

            await Task.Delay(Pause, time, cancellationToken);
        }
    }
}
