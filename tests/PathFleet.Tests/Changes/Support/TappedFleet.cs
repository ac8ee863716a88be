using System.Collections.Concurrent;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Core.Securing;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Remote.Permissions;

namespace PathFleet.Tests.Changes.Support;

/// <summary>One call to a simulated host, on its way.</summary>
internal sealed class HostCall
{
    /// <summary>What a new connection's logon passes through; null for a later call.</summary>
    public ILogonGate? Gate { get; init; }

    /// <summary>Of a new connection.</summary>
    public CancellationToken Cancellation { get; init; }

    public bool IsConnect => Gate is not null;

    public bool ListsServices { get; init; }

    public IReadOnlyList<ProgramQuery> Programs { get; init; } = [];

    /// <summary>What it stores; a tap may replace it.</summary>
    public SimulatedWrite? Write { get; set; }

    /// <summary>Changes each value that it reads.</summary>
    public Func<StoredValue, StoredValue>? Misread { get; set; }

    /// <summary>The descriptor that it replaces; a tap may put another in its place.</summary>
    public AclStep? Step { get; set; }

    /// <summary>The files and folders whose permissions it reads.</summary>
    public IReadOnlyList<FileQuery> Looks { get; init; } = [];

    public bool WritesPath => Write?.Key == KeyPath.MachineEnvironment;
}

/// <param name="proceed">Lets the host act.</param>
internal delegate Task Tap(HostCall call, Func<Task> proceed);

/// <summary>Simulated hosts whose calls a test can watch, hold or spoil.</summary>
internal sealed class TappedFleet : IHostConnector
{
    public SimulatedFleet Simulated { get; init; } = new();

    /// <summary>By address.</summary>
    public ConcurrentDictionary<string, Tap> Taps { get; } = new();

    /// <summary>Further addresses that hosts answer to.</summary>
    public ConcurrentDictionary<string, string> Aliases { get; } = new();

    /// <summary>Holds the first such call before the host acts on it.</summary>
    public Hold HoldAt(SimulatedHost host, Func<HostCall, bool> which)
    {
        var hold = new Hold();
        Taps[host.Name] = async (call, proceed) =>
        {
            await (which(call) ? hold.EnterAsync() : Task.CompletedTask);
            await proceed();
        };
        return hold;
    }

    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
    {
        var machine = target with { Address = Aliases.GetValueOrDefault(target.Address, target.Address) };
        var call = new HostCall { Gate = gate, Cancellation = cancellationToken };
        var session = await PassAsync(target.Address, call, () => Simulated.ConnectAsync(machine, gate, cancellationToken));
        return new Session(this, target.Address, session);
    }

    public async Task<T> PassAsync<T>(string address, HostCall call, Func<Task<T>> act)
    {
        T result = default!;
        await Taps.GetValueOrDefault(address, (_, proceed) => proceed())(call, async () => result = await act());
        return result;
    }

    private sealed class Session(TappedFleet fleet, string address, IHostSession inner) : IHostSession
    {
        public IFilePermissions Files => new TappedFiles(fleet, address, inner.Files!);

        public async Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken)
        {
            var call = new HostCall();
            var keys = await fleet.PassAsync(address, call, () => inner.ReadKeysAsync(queries, cancellationToken));
            return call.Misread is null ? keys : [.. keys.Select(key => key with { Values = [.. key.Values.Select(value => value with { Raw = call.Misread(value.Raw!) })] })];
        }

        public Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken) =>
            fleet.PassAsync(address, new HostCall(), () => inner.ReadFoldersAsync(queries, cancellationToken));

        public Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken)
        {
            var call = new HostCall { Write = new SimulatedWrite(key, name, value) };
            return fleet.PassAsync(address, call, async () =>
            {
                await inner.WriteValueAsync(key, name, call.Write.Value!, createKey, cancellationToken);
                return true;
            });
        }

        public Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken) => inner.DeleteValueAsync(key, name, cancellationToken);

        public Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken) => inner.ReadStartTimeAsync(cancellationToken);

        public Task<IReadOnlyList<RunningService>?> ReadServicesAsync(CancellationToken cancellationToken) =>
            fleet.PassAsync(address, new HostCall(), () => inner.ReadServicesAsync(cancellationToken));

        public Task<IReadOnlyList<InstalledService>?> ReadInstalledServicesAsync(CancellationToken cancellationToken) =>
            fleet.PassAsync(address, new HostCall { ListsServices = true }, () => inner.ReadInstalledServicesAsync(cancellationToken));

        public Task<IReadOnlyList<ProgramFacts>> ReadProgramsAsync(IReadOnlyList<ProgramQuery> queries, CancellationToken cancellationToken) =>
            fleet.PassAsync(address, new HostCall { Programs = queries }, () => inner.ReadProgramsAsync(queries, cancellationToken));

        public ValueTask DisposeAsync() => inner.DisposeAsync();
    }
}
