using PathFleet.Core.Observations;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote.Observing;

/// <summary>
/// Reads the permissions around the PATH's folders: of the folders above them and of their programs, in one step unless there
/// are links, and beside that who the accounts are. What a file's permissions were is taken over while its folder is unchanged.
/// </summary>
internal sealed class PermissionSurvey(IFilePermissions files, HostObservation observation, ObserveOptions options)
{
    private const int MostSteps = 6;

    // For one scan of one host. A folder that does not fit is reported as unread, and is tried again at the next scan.
    private const int MostPrograms = 20_000;
    private const int MostProgramsOverCim = 200;

    private readonly PermissionQuestions _questions = new(observation);
    private readonly Places _places = new([]);
    private HostAccounts _accounts = options.KnownPermissions?.Accounts ?? HostAccounts.Unknown;
    private List<ProgramPermissions> _programs = [];

    public Task ReadAsync(CancellationToken cancellationToken) =>
        Task.WhenAll(ReadPlacesAsync(cancellationToken), AskAboutAsync(OwnAcls(observation), cancellationToken));

    /// <param name="whole">With the folders that were read meanwhile.</param>
    public async Task<PermissionFacts> FinishAsync(HostObservation whole, CancellationToken cancellationToken)
    {
        List<FileFacts> places =
        [
            .. _questions.PlacesOnTheWay(_places).Select(_places.Find).OfType<FileFacts>().Select(place => place with { Error = null }),
        ];
        var acls = OwnAcls(whole).Concat(places.Select(place => place.Acl)).Concat(_programs.SelectMany(folder => folder.Open).Select(group => group.Acl));
        var sids = await AskAboutAsync(acls, cancellationToken);

        // Only what bears on these permissions is kept, so that hosts which are otherwise equal stay equal.
        var accounts = sids.Count == 0
            ? HostAccounts.Unknown
            : new HostAccounts(_accounts.Administrators?.Intersect(sids).ToList(), [.. _accounts.Names.Where(account => sids.Contains(account.Sid))]);
        return new PermissionFacts(places, _programs, accounts);
    }

    private static IEnumerable<FileAcl?> OwnAcls(HostObservation host) => host.Folders.Select(AclOf);

    private static FileAcl? AclOf(FolderFacts folder) => folder.SecurityDescriptor is { } bytes ? FileAcl.Read(bytes.Span) : null;

    private async Task<IReadOnlyList<string>> AskAboutAsync(IEnumerable<FileAcl?> acls, CancellationToken cancellationToken)
    {
        var sids = HostAccounts.SidsToAskAbout(acls);
        if (sids.Except(_accounts.Names.Select(account => account.Sid)).Any())
        {
            _accounts = await files.ReadAccountsAsync(sids, cancellationToken);
        }

        return sids;
    }

    private async Task ReadPlacesAsync(CancellationToken cancellationToken)
    {
        if (!files.CanWrite)
        {
            // A second look would show no more than the first.
            var seen = observation.Folders.Where(folder => folder.State == FolderState.Exists);
            _places.Add(seen.Select(folder => new FileFacts(folder.LongPath ?? folder.Path, FileKind.Folder) { Acl = AclOf(folder) }));
        }

        var due = WithinBudget(_questions.Programs.Where(folder => StillKnown(folder) is null));
        for (var step = 0; step < MostSteps && Unasked(due) is [_, ..] queries; step++)
        {
            _places.Add(await files.ReadAsync(queries, cancellationToken));
        }

        _programs = [.. _questions.Programs.Select(folder => StillKnown(folder) ?? PermissionQuestions.SumUp(folder, _places))];
    }

    private List<FileQuery> Unasked(List<FolderPrograms> due) =>
    [
        .. _questions.PlacesOnTheWay(_places).Select(path => new FileQuery(path, IsFolder: true))
            .Concat(due.SelectMany(folder => PermissionQuestions.FilesOf(folder, _places)).Select(path => new FileQuery(path, IsFolder: false)))
            .Where(query => _places.Find(query.Path) is null),
    ];

    private List<FolderPrograms> WithinBudget(IEnumerable<FolderPrograms> folders)
    {
        var left = files.CanWrite ? MostPrograms : MostProgramsOverCim;
        var fitting = new List<FolderPrograms>();
        foreach (var folder in folders.Where(folder => folder.Names.Count <= left))
        {
            fitting.Add(folder);
            left -= folder.Names.Count;
        }

        return fitting;
    }

    private ProgramPermissions? StillKnown(FolderPrograms folder)
    {
        var isUntouched = folder.Facts.Listing?.Stamp == options.KnownListings?.GetValueOrDefault(folder.Facts.Path)?.Stamp;
        return isUntouched
            ? options.KnownPermissions?.Programs.FirstOrDefault(known => known.Folder == folder.Path && known.Basis == folder.Basis && known.Unread == 0)
            : null;
    }
}
