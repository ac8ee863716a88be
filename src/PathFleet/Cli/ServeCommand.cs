using System.CommandLine;
using System.Runtime.Versioning;
using Microsoft.Extensions.Hosting.WindowsServices;
using PathFleet.Access.Accounts;
using PathFleet.Cli.Shared;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Logs;
using PathFleet.Platform.Nodes;
using PathFleet.Service;

namespace PathFleet.Cli;

internal static class ServeCommand
{
    public static Command Create() => Configure(new Command("serve", "Runs the service, creating or migrating its database first"));

    public static Command Configure(Command command)
    {
        var options = new ServiceOptions(command, listens: true);
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var arguments = options.Read(parsed);
            if (OperatingSystem.IsWindows() && WindowsServiceHelpers.IsWindowsService())
            {
                return RunAsWindowsService(arguments);
            }

            return await RunLoggingFailureAsync(arguments, OfferFirstAdminAsync, cancellationToken);
        });
        return command;
    }

    /// <param name="greet">Prints how to get in, given a scope and the service's address with no final slash.</param>
    public static async Task<int> RunAsync(
        ServiceArguments arguments,
        Action<IServiceCollection>? customise,
        Func<IServiceProvider, string, CancellationToken, Task> greet,
        CancellationToken cancellationToken)
    {
        await using var service = new FleetService(arguments, customise);
        await service.StartAsync(cancellationToken);
        var evictions = service.Services.GetRequiredService<NodeHeartbeat>();
        Console.WriteLine($"PathFleet is listening on {string.Join(" and ", service.Addresses)}");
        await using (var scope = service.Services.CreateAsyncScope())
        {
            await greet(scope.ServiceProvider, service.LinkBase, cancellationToken);
        }

        await service.RunUntilStoppedAsync(cancellationToken);
        return evictions.WasEvicted ? ExitCodes.CouldNotRun : 0;
    }

    // A service has no console to greet, and is running once it could.
    [SupportedOSPlatform("windows")]
    private static int RunAsWindowsService(ServiceArguments arguments)
    {
        using var service = new WindowsService(
            (listening, stop) => RunLoggingFailureAsync(arguments, (_, _, _) => Task.Run(listening, CancellationToken.None), stop));
        return service.RunToEnd();
    }

    private static async Task<int> RunLoggingFailureAsync(
        ServiceArguments arguments, Func<IServiceProvider, string, CancellationToken, Task> greet, CancellationToken cancellationToken)
    {
        var data = Settings.FindDataFolder(arguments);
        try
        {
            return await RunAsync(arguments, customise: null, greet, cancellationToken);
        }
        catch (Exception exception)
        {
            var line = FailureLine.Describe(exception);
            FailureLog.ToFile(data, line ?? exception.Message, line is null ? exception : null);
            throw;
        }
    }

    // To the console and not the log, since the link is a secret.
    private static async Task OfferFirstAdminAsync(IServiceProvider services, string address, CancellationToken cancellationToken)
    {
        if (await services.GetRequiredService<AccessLinks>().ForFirstAdminAsync(cancellationToken) is { } link)
        {
            Console.WriteLine($"There is no user yet. Create the admin with this one-time link: {address}{link}");
        }
    }
}
