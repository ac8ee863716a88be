using System.Runtime.Versioning;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Native;

/// <summary>The host interface on Windows's own APIs. Each key and each folder has its own deadline.</summary>
[SupportedOSPlatform("windows")]
internal sealed class NativeSession(string host, NativeRegistry registry, NativeFolders folders, ConnectionFacts connection, BlockingCalls calls) : IHostSession
{
    // Volatile: Windows builds it at every start.
    private static readonly KeyPath BuiltAtStart = KeyPath.Machine(@"HARDWARE");

    public ConnectionFacts Connection => connection;

    public Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken) =>
        EachAsync(queries, registry.Read, cancellationToken);

    public Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken) =>
        EachAsync(queries, folders.Read, cancellationToken);

    public Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken) =>
        calls.RunAsync(host, () => registry.Write(key, name, value, createKey), cancellationToken);

    public Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken) =>
        calls.RunAsync(host, () => registry.Delete(key, name), cancellationToken);

    public Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken) =>
        calls.RunAsync(host, () => registry.LastWritten(BuiltAtStart), cancellationToken);

    public ValueTask DisposeAsync()
    {
        BlockingCalls.Release(registry);
        return ValueTask.CompletedTask;
    }

    private async Task<IReadOnlyList<TAnswer>> EachAsync<TQuery, TAnswer>(IReadOnlyList<TQuery> queries, Func<TQuery, TAnswer> read, CancellationToken cancellationToken)
    {
        var answers = new List<TAnswer>();
        foreach (var query in queries)
        {
            answers.Add(await calls.RunAsync(host, () => read(query), cancellationToken));
        }

        return answers;
    }
}
