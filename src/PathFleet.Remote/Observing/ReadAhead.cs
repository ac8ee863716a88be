using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote.Observing;

/// <summary>
/// A session for one rescan, which asks at the outset all that the last scan came to ask, so that a host that has not changed is
/// read in one step. Every answer is the host's own and of this session: the earlier scan chooses only the questions.
/// </summary>
public sealed class ReadAhead : IHostSession
{
    private readonly IHostSession _session;
    private readonly AskedAhead<KeyQuery, KeyReading> _keys;
    private readonly AskedAhead<FolderQuery, FolderFacts> _folders;
    private readonly AskedAhead<ProgramQuery, ProgramFacts> _programs;
    private readonly Task _places = Task.CompletedTask;

    /// <param name="knownPrograms">As the rescan will be given them.</param>
    public ReadAhead(
        IHostSession session,
        HostObservation earlier,
        ObserveOptions options,
        IReadOnlyList<ProgramFacts> knownPrograms,
        CancellationToken cancellationToken)
    {
        _session = session;
        var users = options.ReadUsers ? earlier.Users ?? [] : [];
        var programs = earlier.Programs.Select(
            program => new ProgramQuery(program.Path) { Known = knownPrograms.FirstOrDefault(known => known.Path == program.Path) });
        _keys = new(session.ReadKeysAsync, query => query.Key.ToString(), users.SelectMany(UserRegistry.Queries), cancellationToken);
        _folders = new(session.ReadFoldersAsync, query => query.Path, earlier.Folders.Select(QueryFor), cancellationToken);
        _programs = new(session.ReadProgramsAsync, query => query.Path, programs, cancellationToken);
        if (session.Files is { } files)
        {
            var places = new AskedAhead<FileQuery, FileFacts>(files.ReadAsync, query => query.Path, PlacesOf(earlier, files), cancellationToken);
            _places = places.Answers;
            Files = new FilesAhead(files, places);
        }

        FolderQuery QueryFor(FolderFacts folder) => new(folder.Path)
        {
            Listing = folder.Listing is not null,
            KnownListing = options.KnownListings?.GetValueOrDefault(folder.Path),
            Security = folder.SecurityDescriptor is not null,
        };
    }

    public ConnectionFacts? Connection => _session.Connection;

    public IFilePermissions? Files { get; }

    /// <summary>True for PathFleet's own clients, unless they send one request at a time.</summary>
    public static bool PaysOn(IHostSession session) => session.Connection is { Peer: not null, PlainReason: null };

    public Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken) =>
        _keys.AnswerAsync(queries, (asked, _, wanted) => IsSame(asked, wanted), cancellationToken);

    // Whatever is asked about a folder that is not there, the answer is the same.
    public Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken) =>
        _folders.AnswerAsync(
            queries,
            (asked, facts, wanted) => asked == wanted || facts.State is FolderState.Missing or FolderState.NotAFolder,
            cancellationToken);

    public Task<IReadOnlyList<ProgramFacts>> ReadProgramsAsync(IReadOnlyList<ProgramQuery> queries, CancellationToken cancellationToken) =>
        _programs.AnswerAsync(queries, (asked, _, wanted) => asked == wanted, cancellationToken);

    public Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken) => _session.ReadStartTimeAsync(cancellationToken);

    public Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken) =>
        throw OnlyReads();

    public Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken) => throw OnlyReads();

    /// <summary>Waits for the answers that nobody wanted, so that no call outlives the session, which stays open.</summary>
    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(_keys.Answers, _folders.Answers, _programs.Answers, _places).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    // A transport that sees no links takes the PATH's own folders from their first reading.
    private static IEnumerable<FileQuery> PlacesOf(HostObservation earlier, IFilePermissions files)
    {
        var spared = files.CanWrite ? [] : earlier.Folders.Where(folder => folder.Listing is not null);
        return (earlier.Permissions?.Places ?? [])
            .Select(place => place.Path)
            .Except(spared.Select(folder => folder.LongPath ?? folder.Path), StringComparer.OrdinalIgnoreCase)
            .Select(path => new FileQuery(path, IsFolder: true));
    }

    private static NotSupportedException OnlyReads() => new("A write must not be judged by answers that were asked for before it.");

    private static bool IsSame(KeyQuery one, KeyQuery other) =>
        one with { ValueNames = other.ValueNames } == other && one.ValueNames.SequenceEqual(other.ValueNames);

    private sealed class FilesAhead(IFilePermissions files, AskedAhead<FileQuery, FileFacts> places) : IFilePermissions
    {
        public bool CanWrite => files.CanWrite;

        public Task<IReadOnlyList<FileFacts>> ReadAsync(IReadOnlyList<FileQuery> queries, CancellationToken cancellationToken) =>
            places.AnswerAsync(queries, (asked, _, wanted) => asked == wanted, cancellationToken);

        public Task<HostAccounts> ReadAccountsAsync(IReadOnlyList<string> sids, CancellationToken cancellationToken) =>
            files.ReadAccountsAsync(sids, cancellationToken);

        public Task<IReadOnlyList<AclWrite>> ReplaceAsync(IReadOnlyList<AclStep> steps, CancellationToken cancellationToken) =>
            throw OnlyReads();

        public Task CreateFolderAsync(string path, CancellationToken cancellationToken) => throw OnlyReads();

        public Task DeleteFolderAsync(string path, CancellationToken cancellationToken) => throw OnlyReads();
    }
}
