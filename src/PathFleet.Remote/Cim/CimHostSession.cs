using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Remote.Permissions;
using PathFleet.Remote.Services;

namespace PathFleet.Remote.Cim;

/// <summary>The host interface over CIM, whichever channel carries it.</summary>
internal sealed class CimHostSession(ICimChannel channel) : IHostSession
{
    private readonly CimRegistryReader _reader = new(channel);
    private readonly CimRegistryWriter _writer = new(channel);
    private readonly CimDrives _drives = new(channel);

    public ConnectionFacts Connection => channel.Connection;

    public IFilePermissions Files => new CimFiles(channel, this);

    /// <summary>For the self-test, which asks the provider what the readers avoid depending on.</summary>
    public StdRegProv Provider { get; } = new(channel);

    public Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken) =>
        BatchAsync(() => Task.WhenAll(queries.Select(query => _reader.ReadAsync(query, cancellationToken))));

    public Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken) =>
        BatchAsync(() => new CimFolderReader(channel, _drives).ReadAllAsync(queries, cancellationToken));

    public string? WhyNotStorable(StoredValue value) => CimRegistryWriter.WhyNotStorable(value);

    public Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken) =>
        _writer.WriteAsync(key, name, value, createKey, cancellationToken);

    public Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken) => _writer.DeleteAsync(key, name, cancellationToken);

    public async Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken) =>
        await QueryOrNullAsync(Wql.Select("LastBootUpTime", "Win32_OperatingSystem"), cancellationToken) is [var system] ? system.Time("LastBootUpTime") : null;

    public async Task<IReadOnlyList<RunningService>?> ReadServicesAsync(CancellationToken cancellationToken)
    {
        if (await QueryOrNullAsync(Wql.Select("Name, ProcessId", "Win32_Service", ("State", "Running")), cancellationToken) is not { } services
            || await QueryOrNullAsync(Wql.Select("ProcessId, CreationDate", "Win32_Process"), cancellationToken) is not { } processes)
        {
            return null;
        }

        // A service has the environment of its process, however often it has been restarted inside it.
        return
        [
            .. from service in services
               join process in processes.DistinctBy(process => process.Number("ProcessId")) on service.Number("ProcessId") equals process.Number("ProcessId")
               let startedAt = process.Time("CreationDate")
               where startedAt is not null
               select new RunningService(service.RequiredText("Name"), startedAt.Value),
        ];
    }

    public async Task<IReadOnlyList<InstalledService>?> ReadInstalledServicesAsync(CancellationToken cancellationToken)
    {
        var services = await new CimPrograms(channel).ServicesAsync(cancellationToken);
        return services is null ? null : await ServiceKeys.AllowForTriggersAsync(this, services, cancellationToken);
    }

    public Task<IReadOnlyList<ProgramFacts>> ReadProgramsAsync(IReadOnlyList<ProgramQuery> queries, CancellationToken cancellationToken) =>
        BatchAsync(() => new CimPrograms(channel).ReadAsync(queries, cancellationToken));

    public ValueTask DisposeAsync() => channel.DisposeAsync();

    /// <summary>When the channel fails under a batch, the error is the cause, and not that of an operation which was waiting.</summary>
    private async Task<IReadOnlyList<T>> BatchAsync<T>(Func<Task<T[]>> read)
    {
        var wasSound = channel.Failure is null;
        try
        {
            return await read();
        }
        catch (HostException error) when (wasSound && channel.Failure is { } cause && cause != error)
        {
            throw cause;
        }
    }

    private async Task<IReadOnlyList<CimObject>?> QueryOrNullAsync(string wql, CancellationToken cancellationToken)
    {
        try
        {
            return await channel.QueryAsync(wql, cancellationToken);
        }
        catch (CimFaultException)
        {
            return null;
        }
    }
}
