using System.Globalization;
using System.Text.RegularExpressions;

namespace PathFleet.Lab;

/// <summary>pathfleet.exe as a service of Wine's service manager, seen through Wine's own sc.exe.</summary>
public sealed partial class WineService : IAsyncDisposable
{
    private readonly WineMachine _machine;
    private readonly string _name = $"PathFleet{Guid.NewGuid():N}";

    private WineService(WineMachine machine) => _machine = machine;

    /// <summary>Creates the service and asks for its start.</summary>
    public static async Task<WineService> StartAsync(WineMachine machine, IEnumerable<string> arguments, CancellationToken cancellationToken)
    {
        var service = new WineService(machine);
        var commandLine = string.Join(' ', arguments.Prepend(WineMachine.WindowsPath(machine.PathFleetExe)).Select(word => $"\"{word}\""));
        await service.ControlAsync(["create", service._name, "binpath=", commandLine], cancellationToken);
        await service.TryControlAsync("start", cancellationToken);
        return service;
    }

    /// <returns>A state such as RUNNING or STOPPED, and the exit code that the service reported.</returns>
    public async Task<(string State, int ExitCode)> QueryAsync(CancellationToken cancellationToken)
    {
        var status = Status().Match(await ControlAsync(["query", _name], cancellationToken));
        return (status.Groups["state"].Value, int.Parse(status.Groups["exit"].Value, CultureInfo.InvariantCulture));
    }

    public Task StopAsync(CancellationToken cancellationToken) => ControlAsync(["stop", _name], cancellationToken);

    public async ValueTask DisposeAsync()
    {
        await TryControlAsync("stop", CancellationToken.None);
        await TryControlAsync("delete", CancellationToken.None);
    }

    // What came of it is for a query to tell.
    private Task<string> TryControlAsync(string verb, CancellationToken cancellationToken) =>
        _machine.InPrefixAsync(["sh", "-c", $"{WineMachine.Loader} sc {verb} {_name} || true"], cancellationToken);

    private Task<string> ControlAsync(string[] arguments, CancellationToken cancellationToken) =>
        _machine.InPrefixAsync([WineMachine.Loader, "sc", .. arguments], cancellationToken);

    [GeneratedRegex(@"STATE\s+: \d+\s+(?<state>\w+)\s+WIN32_EXIT_CODE\s+: (?<exit>\d+)")]
    private static partial Regex Status();
}
