using System.Collections.Concurrent;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Remote.Permissions;

namespace PathFleet.Tests.Audit.Scans;

/// <summary>Simulated hosts that a test can hold up, and that tell what was asked of them.</summary>
internal sealed class WatchedHosts(SimulatedFleet? fleet = null) : IHostConnector
{
    private int _sessions;

    public SimulatedFleet Fleet { get; } = fleet ?? new();

    /// <summary>A host in here does not answer a connection until its task ends.</summary>
    public ConcurrentDictionary<string, Task> Silent { get; } = new();

    /// <summary>A host in here logs on and gives its registry, but says nothing of its folders until its task ends.</summary>
    public ConcurrentDictionary<string, Task> Stalled { get; } = new();

    public ConcurrentQueue<string> Dialled { get; } = new();

    /// <summary>The hosts that have got as far as being asked about folders.</summary>
    public ConcurrentQueue<string> Asked { get; } = new();

    /// <summary>Each folder whose files were read, and not taken from a known listing.</summary>
    public ConcurrentQueue<(string Host, string Folder)> Listed { get; } = new();

    public ConcurrentQueue<int> SessionCounts { get; } = new();

    public int Sessions => _sessions;

    public static Task Forever { get; } = new TaskCompletionSource().Task;

    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
    {
        Dialled.Enqueue(target.Address);
        await Silent.GetValueOrDefault(target.Address, Task.CompletedTask).WaitAsync(cancellationToken);
        var session = await Fleet.ConnectAsync(target, gate, cancellationToken);
        SessionCounts.Enqueue(Interlocked.Increment(ref _sessions));
        return new Session(this, target.Address, session);
    }

    private sealed class Session(WatchedHosts hosts, string host, IHostSession inner) : IHostSession
    {
        public IFilePermissions? Files => inner.Files;

        public async Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken)
        {
            var stall = hosts.Stalled.GetValueOrDefault(host, Task.CompletedTask);
            hosts.Asked.Enqueue(host);
            await stall.WaitAsync(cancellationToken);
            var folders = await inner.ReadFoldersAsync(queries, cancellationToken);
            foreach (var (query, _) in queries.Zip(folders).Where(pair => pair.Second.Listing is { } listing && listing.Stamp != pair.First.KnownListing?.Stamp))
            {
                hosts.Listed.Enqueue((host, query.Path));
            }

            return folders;
        }

        public Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken) => inner.ReadKeysAsync(queries, cancellationToken);

        public Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken) =>
            inner.WriteValueAsync(key, name, value, createKey, cancellationToken);

        public Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken) => inner.DeleteValueAsync(key, name, cancellationToken);

        public Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken) => inner.ReadStartTimeAsync(cancellationToken);

        public ValueTask DisposeAsync()
        {
            Interlocked.Decrement(ref hosts._sessions);
            return inner.DisposeAsync();
        }
    }
}
