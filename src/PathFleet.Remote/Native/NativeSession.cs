using System.Runtime.Versioning;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Remote.Permissions;
using PathFleet.Remote.Services;

namespace PathFleet.Remote.Native;

/// <summary>The host interface on Windows's own APIs. Each key and each folder has its own deadline.</summary>
/// <param name="uncName">Null for this machine.</param>
[SupportedOSPlatform("windows")]
internal sealed class NativeSession(string host, string? uncName, NativeRegistry registry, ConnectionFacts connection, BlockingCalls calls) : IHostSession
{
    // Volatile: Windows builds it at every start.
    private static readonly KeyPath BuiltAtStart = KeyPath.Machine(@"HARDWARE");

    private readonly NativeFolders _folders = new(uncName);
    private readonly NativePrograms _programs = new(uncName);
    private readonly NativeServices _services = new(uncName);

    public ConnectionFacts Connection => connection;

    public IFilePermissions Files { get; } = new NativeFiles(host, uncName, calls);

    public Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken) =>
        EachAsync(queries, registry.Read, cancellationToken);

    public Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken) =>
        EachAsync(queries, _folders.Read, cancellationToken);

    public Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken) =>
        calls.RunAsync(host, () => registry.Write(key, name, value, createKey), cancellationToken);

    public Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken) =>
        calls.RunAsync(host, () => registry.Delete(key, name), cancellationToken);

    public Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken) =>
        calls.RunAsync(host, () => registry.LastWritten(BuiltAtStart), cancellationToken);

    public Task<IReadOnlyList<ProgramFacts>> ReadProgramsAsync(IReadOnlyList<ProgramQuery> queries, CancellationToken cancellationToken) =>
        EachAsync(queries, _programs.Read, cancellationToken);

    public async Task<IReadOnlyList<RunningService>?> ReadServicesAsync(CancellationToken cancellationToken) =>
        ServiceKeys.Running(await calls.RunAsync(host, _services.List, cancellationToken), await ReadStartTimeAsync(cancellationToken));

    public async Task<IReadOnlyList<InstalledService>?> ReadInstalledServicesAsync(CancellationToken cancellationToken) =>
        await ServiceKeys.DescribeAsync(this, await calls.RunAsync(host, _services.List, cancellationToken), cancellationToken);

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
