using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote;

/// <summary>
/// One logged-on connection to a host. Calls may overlap. A failure of the connection or of a write is a
/// <see cref="HostException"/>; a key or folder that cannot be read is reported in its own answer.
/// </summary>
public interface IHostSession : IAsyncDisposable
{
    /// <summary>What was agreed with the host; null when there is no real connection to describe.</summary>
    ConnectionFacts? Connection => null;

    /// <summary>Null when the session can say no more about permissions than a folder's own.</summary>
    IFilePermissions? Files => null;

    /// <summary>One answer for each query, in order.</summary>
    Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken);

    /// <summary>One answer for each query, in order.</summary>
    Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken);

    /// <summary>Why this transport cannot store exactly these bytes, so that a dry run can say so; null when it can.</summary>
    string? WhyNotStorable(StoredValue value) => null;

    /// <summary>Stores exactly these bytes and flushes. After an exception the write may or may not have happened.</summary>
    /// <param name="createKey">Create the key and its parents, non-volatile, where they are absent.</param>
    Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken);

    /// <summary>Does nothing where the value is already absent.</summary>
    Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken);

    /// <summary>When the host last started, by its own clock; null when that cannot be learnt.</summary>
    Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken);

    /// <summary>The running services, which hold the environment they started with; null when the transport cannot list them.</summary>
    Task<IReadOnlyList<RunningService>?> ReadServicesAsync(CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<RunningService>?>(null);

    /// <summary>Every service, running or not, with how it starts; null when the transport cannot list them.</summary>
    Task<IReadOnlyList<InstalledService>?> ReadInstalledServicesAsync(CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<InstalledService>?>(null);

    /// <summary>One answer for each query, in order. Nothing is known of a file that cannot be read.</summary>
    Task<IReadOnlyList<ProgramFacts>> ReadProgramsAsync(IReadOnlyList<ProgramQuery> queries, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<ProgramFacts>>([.. queries.Select(query => new ProgramFacts(query.Path))]);
}

public sealed record RunningService(string Name, DateTimeOffset StartedAt);
