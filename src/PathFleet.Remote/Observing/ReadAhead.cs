using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote.Observing;

/// <summary>
/// A session for one rescan, which asks at the outset all that the last scan came to ask, so that a host that has not changed is
/// read in one step. Every answer is the host's own and of this session: the earlier scan chooses only the questions.
/// </summary>
public sealed class ReadAhead : IHostSession
{
    private readonly IHostSession _session;
    private readonly Asked<KeyQuery, KeyReading> _keys;
    private readonly Asked<FolderQuery, FolderFacts> _folders;
    private readonly Asked<ProgramQuery, ProgramFacts> _programs;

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

        FolderQuery QueryFor(FolderFacts folder) => new(folder.Path)
        {
            Listing = folder.Listing is not null,
            KnownListing = options.KnownListings?.GetValueOrDefault(folder.Path),
            Security = folder.SecurityDescriptor is not null,
        };
    }

    public ConnectionFacts? Connection => _session.Connection;

    public IFilePermissions? Files => _session.Files;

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
        await Task.WhenAll(_keys.Answers, _folders.Answers, _programs.Answers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private static NotSupportedException OnlyReads() => new("A write must not be judged by answers that were asked for before it.");

    private static bool IsSame(KeyQuery one, KeyQuery other) =>
        one with { ValueNames = other.ValueNames } == other && one.ValueNames.SequenceEqual(other.ValueNames);

    private sealed class Asked<TQuery, TAnswer>
        where TAnswer : class
    {
        private readonly Func<IReadOnlyList<TQuery>, CancellationToken, Task<IReadOnlyList<TAnswer>>> _read;
        private readonly Func<TQuery, string> _subjectOf;
        private readonly List<TQuery> _queries;
        private readonly Dictionary<string, int> _places;

        public Asked(
            Func<IReadOnlyList<TQuery>, CancellationToken, Task<IReadOnlyList<TAnswer>>> read,
            Func<TQuery, string> subjectOf,
            IEnumerable<TQuery> queries,
            CancellationToken cancellationToken)
        {
            (_read, _subjectOf) = (read, subjectOf);
            _queries = [.. queries.DistinctBy(subjectOf)];
            _places = _queries.Index().ToDictionary(query => subjectOf(query.Item), query => query.Index);
            Answers = ReadAsync(_queries, cancellationToken);
        }

        public Task<IReadOnlyList<TAnswer>> Answers { get; }

        /// <param name="serves">Whether the answer to what was asked is also the answer to what is wanted.</param>
        public async Task<IReadOnlyList<TAnswer>> AnswerAsync(
            IReadOnlyList<TQuery> queries, Func<TQuery, TAnswer, TQuery, bool> serves, CancellationToken cancellationToken)
        {
            var ahead = queries.Any(query => _places.ContainsKey(_subjectOf(query))) ? await Answers : [];
            var answers = queries.Select(AnswerAhead).ToList();
            var rest = new Queue<TAnswer>(await ReadAsync([.. queries.Where((_, index) => answers[index] is null)], cancellationToken));
            return [.. answers.Select(answer => answer ?? rest.Dequeue())];

            TAnswer? AnswerAhead(TQuery wanted) =>
                _places.TryGetValue(_subjectOf(wanted), out var place) && serves(_queries[place], ahead[place], wanted) ? ahead[place] : null;
        }

        private async Task<IReadOnlyList<TAnswer>> ReadAsync(List<TQuery> queries, CancellationToken cancellationToken) =>
            queries.Count == 0 ? [] : await _read(queries, cancellationToken);
    }
}
