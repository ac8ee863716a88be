using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Remote.Permissions;
using PathFleet.Remote.Services;
using PathFleet.Remote.Smb;

namespace PathFleet.Remote.RemoteRegistry;

internal sealed class RemoteRegistrySession(PlainFallBack connection) : IHostSession
{
    private const int MostReadsOfAChangingKey = 3;

    // Built anew at each start and kept only in memory, so its last write is when the host started.
    private static readonly KeyPath Hardware = KeyPath.Machine("HARDWARE");

    public ConnectionFacts? Connection => connection.Facts;

    public IFilePermissions Files { get; } = new SmbFiles(connection);

    public async Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken)
    {
        return await connection.ReadAsync(ReadAsync, flawIn: null, cancellationToken);

        Task<KeyReading[]> ReadAsync(SmbLink link)
        {
            var jobs = queries.Select(query => new KeyReadJob(query, cancellationToken)).ToList();
            link.Registry.Add(jobs);
            return Task.WhenAll(jobs.Select((job, i) => SettleAsync(link.Registry, job, queries[i], cancellationToken)));
        }
    }

    public async Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken)
    {
        var batch = await connection.ReadAsync(
            link => FolderReader.ReadAllAsync(link.Smb, queries), batch => batch.Flaw, cancellationToken);
        return batch.Folders;
    }

    public Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken) => EditAsync(
        key,
        async pipe =>
        {
            const KeyAccess access = KeyAccess.Set | KeyAccess.Query;
            var handle = (createKey ? await pipe.OpenOrCreateKeyAsync(key, access) : await pipe.OpenKeyAsync(key, access))
                ?? throw new WinregException(WinregStatus.NotFound, "the key does not exist");
            cancellationToken.ThrowIfCancellationRequested();
            await pipe.RequireAsync(WinregCall.SetValue(handle, name, value));
            return handle;
        },
        cancellationToken);

    public Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken) => EditAsync(
        key,
        async pipe =>
        {
            if (await pipe.OpenKeyAsync(key, KeyAccess.Set | KeyAccess.Query) is not { } handle)
            {
                return null;
            }

            cancellationToken.ThrowIfCancellationRequested();
            var status = (await pipe.CallAsync(WinregCall.DeleteValue(handle, name))).Status;
            return status is WinregStatus.Success or WinregStatus.NotFound ? handle : throw new WinregException(status);
        },
        cancellationToken);

    public async Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken)
    {
        try
        {
            var written = await connection.ReadAsync(link => link.Registry.RunAsync(LastWrittenAsync), flawIn: null, cancellationToken);
            return written > 0 && written <= DateTimeOffset.MaxValue.ToFileTime() ? new DateTimeOffset(DateTime.FromFileTimeUtc(written)) : null;
        }
        catch (WinregException)
        {
            return null;
        }

        static async Task<long> LastWrittenAsync(WinregPipe pipe) =>
            await pipe.OpenKeyAsync(Hardware, KeyAccess.Query) is { } key ? (await pipe.RequireAsync(WinregCall.QueryInfoKey(key))).KeyInfo().LastWritten : 0;
    }

    public Task<IReadOnlyList<ProgramFacts>> ReadProgramsAsync(IReadOnlyList<ProgramQuery> queries, CancellationToken cancellationToken) =>
        connection.ReadAsync(link => new ProgramReader(link.Smb).ReadAllAsync(queries), flawIn: null, cancellationToken);

    public async Task<IReadOnlyList<RunningService>?> ReadServicesAsync(CancellationToken cancellationToken)
    {
        var services = await ListServicesAsync(cancellationToken);
        return services is null ? null : ServiceKeys.Running(services, await ReadStartTimeAsync(cancellationToken));
    }

    public async Task<IReadOnlyList<InstalledService>?> ReadInstalledServicesAsync(CancellationToken cancellationToken) =>
        await ServiceKeys.DescribeAsync(this, await ListServicesAsync(cancellationToken), cancellationToken);

    public ValueTask DisposeAsync()
    {
        connection.Dispose();
        return ValueTask.CompletedTask;
    }

    private static async Task<KeyReading> SettleAsync(WinregPool pool, KeyReadJob job, KeyQuery query, CancellationToken cancellationToken)
    {
        for (var reads = 1; reads < MostReadsOfAChangingKey && await job.Result is null; reads++)
        {
            pool.Add(job = new KeyReadJob(query, cancellationToken));
        }

        return await job.Result ?? new KeyReading(query.Key, KeyState.Failed) { Error = "it kept changing while it was read" };
    }

    private Task<IReadOnlyList<ServiceState>?> ListServicesAsync(CancellationToken cancellationToken) => connection.ReadAsync(
        async link => await new ServiceManager(await link.Smb.TreeAsync(SmbSession.PipeShare)).ListAsync(), flawIn: null, cancellationToken);

    /// <param name="edit">Returns the key to flush, if there is one.</param>
    private async Task EditAsync(KeyPath key, Func<WinregPipe, Task<KeyHandle?>> edit, CancellationToken cancellationToken)
    {
        try
        {
            await connection.WriteAsync(link => link.Registry.RunAsync(EditAndFlushAsync), cancellationToken);
        }
        catch (WinregException error)
        {
            throw error.Status == WinregStatus.AccessDenied
                ? new HostException(HostErrorKind.AccessDenied, $"Writing to {key} was denied.", cause: error)
                : new HostException(HostErrorKind.Protocol, $"{key} could not be written: {error.Message}.", "Check the key on the host, and the free space on its system drive.", error);
        }

        async Task<bool> EditAndFlushAsync(WinregPipe pipe)
        {
            if (await edit(pipe) is not { } handle)
            {
                return false;
            }

            await pipe.RequireAsync(WinregCall.FlushKey(handle));
            await pipe.ReleaseAsync(handle);
            return true;
        }
    }
}
