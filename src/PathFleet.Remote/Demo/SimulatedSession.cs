using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;

namespace PathFleet.Remote.Demo;

/// <param name="journal">Where writes go when the host in memory is only this session's copy.</param>
internal sealed partial class SimulatedSession(SimulatedHost host, TimeSpan latency, DemoJournal? journal = null) : IHostSession
{
    private readonly Lock _replay = new();
    private volatile bool _closed;

    public ConnectionFacts Connection { get; } = new("Simulated host", "Simulated", Signing: null, Encryption: null);

    /// <summary>Fails where a real host would: a dead one before the gate, a rejected logon inside it.</summary>
    public async Task<IHostSession> OpenAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
    {
        await WaitAsync(cancellationToken);
        if (host.Failure is { } dead and (HostErrorKind.Unreachable or HostErrorKind.Timeout))
        {
            throw Fault(host.Name, dead);
        }

        await gate.PassAsync(LogOnAsync, cancellationToken);
        return host.Failure is { } failure ? throw Fault(host.Name, failure) : this;

        async Task<bool> LogOnAsync(CancellationToken logon)
        {
            await WaitAsync(logon);
            host.CountLogon();
            var rejected = host.Failure == HostErrorKind.LogonFailed || (host.Password is not null && host.Password != target.Credential?.Password);
            return rejected ? throw Fault(host.Name, HostErrorKind.LogonFailed) : true;
        }
    }

    public static HostException Fault(string name, HostErrorKind kind) => new(kind, $"The simulated host {name} " + kind switch
    {
        HostErrorKind.Unreachable => "does not answer.",
        HostErrorKind.Timeout => "accepted the connection and then stayed silent.",
        HostErrorKind.LogonFailed => "rejected the user name or password.",
        HostErrorKind.AccessDenied => "denied access to its registry.",
        HostErrorKind.ServiceUnavailable => "is not running the Remote Registry service.",
        HostErrorKind.Insecure => "offers only a guest session.",
        _ => "sent a reply that makes no sense.",
    });

    public async Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        return [.. queries.Select(CurrentHost().Registry.Read)];
    }

    public async Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        return [.. queries.Select(host.Drives.Read)];
    }

    public async Task<IReadOnlyList<ProgramFacts>> ReadProgramsAsync(IReadOnlyList<ProgramQuery> queries, CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        return [.. queries.Select(host.Drives.Read)];
    }

    public async Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        if (!createKey && !CurrentHost().Registry.Has(key))
        {
            throw new HostException(HostErrorKind.Protocol, $"{key} does not exist on the simulated host {host.Name}.");
        }

        Write(new SimulatedWrite(key, name, value));
    }

    public async Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        Write(new SimulatedWrite(key, name, null));
    }

    public async Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        return CurrentHost().StartedAt;
    }

    public async Task<IReadOnlyList<RunningService>?> ReadServicesAsync(CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        return CurrentHost().Services;
    }

    public async Task<IReadOnlyList<InstalledService>?> ReadInstalledServicesAsync(CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        return CurrentHost().InstalledServices;
    }

    public ValueTask DisposeAsync()
    {
        _closed = true;
        return ValueTask.CompletedTask;
    }

    private void Write(SimulatedWrite write)
    {
        if (host.Registry.Denies(write.Key))
        {
            throw new HostException(HostErrorKind.AccessDenied, $"Access to {write.Key} was denied.");
        }

        if (journal is null)
        {
            host.Accept(write);
            return;
        }

        try
        {
            journal.Append(host.Name, write);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new HostException(HostErrorKind.Protocol, $"The demo could not keep the write: {exception.Message}", "Check the demo's data folder.", exception);
        }
    }

    private SimulatedHost CurrentHost()
    {
        lock (_replay)
        {
            foreach (var write in journal?.Read(host.Name).Skip(host.Writes.Count) ?? [])
            {
                host.Accept(write);
                if (DemoJournal.RestartIn(write) is { } at && at > host.StartedAt)
                {
                    host.Restart(at);
                }
            }

            return host;
        }
    }

    private Task WaitAsync(CancellationToken cancellationToken) => Task.Delay(latency, cancellationToken);

    private async Task ExchangeAsync(CancellationToken cancellationToken)
    {
        ObjectDisposedException.ThrowIf(_closed, this);
        await WaitAsync(cancellationToken);
        if (host.Failure is { } failure)
        {
            throw Fault(host.Name, failure);
        }
    }
}
