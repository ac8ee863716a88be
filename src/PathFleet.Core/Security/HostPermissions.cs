using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Security;

/// <summary>Who can change the folders of one observed host, and what is not known about that.</summary>
internal sealed class HostPermissions
{
    private readonly PermissionFacts? _facts;

    public HostPermissions(HostObservation observation)
    {
        _facts = observation.Permissions;
        Places = new Places(_facts?.Places ?? []);
        Accounts = _facts?.Accounts ?? HostAccounts.Unknown;
        Routes = new WriteRoutes(Places, Accounts);
    }

    public Places Places { get; }

    public HostAccounts Accounts { get; }

    public WriteRoutes Routes { get; }

    public List<WriteRoute> RoutesTo(EntryFolder folder) =>
        Routes.To(folder.Path, FolderAccess.AclOf(folder.Facts), ProgramsIn(folder)?.Open ?? [], mayBeEmpty: folder.Listing is { Files.Count: 0 });

    /// <summary>Where its links lead; null when it has none.</summary>
    public string? TargetOf(EntryFolder folder) => Places.RealPathOf(folder.Path) is var real && real != folder.Path ? real : null;

    /// <summary>What could not be read around the folder, each as a phrase. A snapshot from before routes were read has none.</summary>
    public IEnumerable<string> Gaps(EntryFolder folder)
    {
        if (_facts is null)
        {
            yield break;
        }

        var way = Places.WayTo(folder.Path);
        if (Places.Find(way[^1][^1]) is { Kind: FileKind.Link } link)
        {
            yield return $"where the link {Wording.Show(link.Path)} leads";
        }

        if (way.SelectMany(lineage => lineage).SkipLast(1).FirstOrDefault(path => Places.Find(path)?.Acl is null) is { } unread)
        {
            yield return $"the permissions of {Wording.Show(unread)}";
        }

        if (ProgramsIn(folder) is { Unread: > 0 } programs)
        {
            yield return $"the permissions of {Wording.Number(programs.Unread)} of its programs and libraries";
        }
    }

    private ProgramPermissions? ProgramsIn(EntryFolder folder) =>
        _facts?.Programs.FirstOrDefault(programs => programs.Folder.Equals(folder.Path, StringComparison.OrdinalIgnoreCase));
}
