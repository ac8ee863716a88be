using PathFleet.Core.Paths;
using PathFleet.Core.Programs;

namespace PathFleet.Remote.Services;

/// <summary>How services are set up, from the registry: one batch there, against three calls for each to the service manager.</summary>
internal static class ServiceKeys
{
    private const int Automatic = 2;
    private const int Disabled = 4;

    private static readonly KeyPath Root = KeyPath.Machine(@"SYSTEM\CurrentControlSet\Services");

    public static async Task<IReadOnlyList<InstalledService>?> DescribeAsync(
        IHostSession session, IReadOnlyList<ServiceState>? services, CancellationToken cancellationToken)
    {
        if (services is null)
        {
            return null;
        }

        List<KeyQuery> queries = [.. services.Select(service => new KeyQuery(Root.Child(service.Name)) { ValueNames = ["Start", "ImagePath"] })];
        var keys = await session.ReadKeysAsync(queries, cancellationToken);
        return await AllowForTriggersAsync(session, [.. services.Zip(keys, Describe)], cancellationToken);
    }

    /// <summary>The service manager does not say when a service started, only that it was not before its host.</summary>
    public static IReadOnlyList<RunningService>? Running(IReadOnlyList<ServiceState>? services, DateTimeOffset? hostStartedAt) =>
        services?.Where(service => service.IsRunning).Select(service => new RunningService(service.Name, hostStartedAt ?? default)).ToList();

    /// <summary>A service with triggers stops when it is idle, whatever its start type, so being stopped says nothing of it.</summary>
    public static async Task<IReadOnlyList<InstalledService>> AllowForTriggersAsync(
        IHostSession session, IReadOnlyList<InstalledService> services, CancellationToken cancellationToken)
    {
        var stopped = services.Where(service => service is { IsAutomatic: true, IsRunning: false }).ToList();
        List<KeyQuery> queries = [.. stopped.Select(service => new KeyQuery(Root.Child(service.Name).Child("TriggerInfo")))];
        var keys = queries.Count == 0 ? [] : await session.ReadKeysAsync(queries, cancellationToken);
        var triggered = stopped.Where((_, place) => keys[place].State == KeyState.Found).ToHashSet();
        return [.. services.Select(service => triggered.Contains(service) ? service with { IsAutomatic = false } : service)];
    }

    private static InstalledService Describe(ServiceState service, KeyReading key)
    {
        int? start = key.Find("Start")?.Raw is { Type: RegistryType.Dword, Bytes.Length: 4 } value ? value.Bytes.Span[0] : null;
        var commandLine = key.Find("ImagePath")?.Raw is { IsString: true } text ? text.Text : null;

        // One whose start type cannot be read is not let off.
        return new InstalledService(service.Name, service.IsRunning, start is null or Automatic, commandLine) { IsDisabled = start == Disabled };
    }
}
