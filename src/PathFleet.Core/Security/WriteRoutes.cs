using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Security;

/// <summary>Finds every way to change what PATH finds in a folder.</summary>
internal sealed class WriteRoutes(Places places, HostAccounts accounts)
{
    private const uint ChangesFile = Rights.AddFile | Rights.AddSubfolder;

    // Setting a reparse point takes either (MS-FSA, FSCTL_SET_REPARSE_POINT).
    private const uint Redirects = Rights.AddFile | Rights.WriteAttributes;

    public static IEnumerable<Grant> InFile(FileAcl acl, HostAccounts accounts) =>
        FolderAccess.Holders(acl, ChangesFile | Rights.Control, accounts);

    /// <summary>Widest first, and among equals the most direct.</summary>
    /// <param name="own">The folder's permissions, with links followed; null when they are unknown.</param>
    /// <param name="mayBeEmpty">It holds no file. An empty folder can be turned into a junction.</param>
    public List<WriteRoute> To(string folder, FileAcl? own, IEnumerable<FileGroup> programs, bool mayBeEmpty)
    {
        var real = places.RealPathOf(folder);
        IEnumerable<WriteRoute> routes =
        [
            .. own is null ? [] : InFolder(real, own),
            .. own is not null && mayBeEmpty ? AsJunction(real, own) : [],
            .. programs.SelectMany(files => InPrograms(real, own, files)),
            .. places.WayTo(folder).SelectMany(Replacements),
        ];
        return [.. routes.OrderByDescending(route => route.Reach)];
    }

    /// <summary>The highest folder from which this one has inherited some of these rights for this principal without a break.</summary>
    public string SourceOf(string path, string sid, uint rights)
    {
        var source = path;
        foreach (var above in FolderSyntax.Ancestors(path).Reverse())
        {
            var handedDown = (places.Find(above)?.Acl?.Entries ?? [])
                .Where(ace => ace.IsInheritable && ace.Sid == sid && (ace.SpecificMask & rights) != 0)
                .ToList();
            if (handedDown.Count == 0)
            {
                break;
            }

            source = above;
            if (handedDown.Exists(ace => !ace.IsInherited))
            {
                break;
            }
        }

        return source;
    }

    private static string Files(FileGroup files) => files.Count > files.Sample.Count
        ? $"{Wording.Show(files.Sample[0])} and {Wording.Number(files.Count - 1)} more programs and libraries"
        : Wording.List(files.Sample);

    private IEnumerable<WriteRoute> InFolder(string path, FileAcl acl) => Holders(acl, Rights.AddFile | Rights.Control)
        .Select(grant => Route(RouteKind.Folder, path, grant, deed: null, Rights.AddFile, "create files"));

    private IEnumerable<WriteRoute> AsJunction(string path, FileAcl acl) => Holders(acl, Rights.WriteAttributes)
        .Where(grant => (grant.Mask & (Rights.AddFile | Rights.Control)) == 0)
        .Select(grant => Route(
            RouteKind.Folder, path, grant, "make it a junction while it is empty", Rights.WriteAttributes, "write attributes"));

    private IEnumerable<WriteRoute> InPrograms(string folder, FileAcl? own, FileGroup files) =>
        from grant in InFile(files.Acl, accounts)
        let isFromAbove = grant.Basis == GrantBasis.InheritedEntry
            && own?.Entries?.Any(ace => ace.Sid == grant.Sid && ace.IsInherited) == true
        select new WriteRoute(RouteKind.Program, folder, grant, $"change {Files(files)}", grant.Through(ChangesFile, "write"))
        {
            Source = isFromAbove ? SourceOf(folder, grant.Sid, ChangesFile | Rights.Control) : folder,
        };

    private IEnumerable<WriteRoute> Replacements(IReadOnlyList<string> lineage)
    {
        for (var depth = lineage.Count - 1; depth > 0; depth--)
        {
            var (parent, child) = (places.Find(lineage[depth - 1]), places.Find(lineage[depth]));
            var deed = $"replace {Wording.Show(lineage[depth])}";
            if (child is { Kind: FileKind.Link, Acl: { } link })
            {
                foreach (var grant in Holders(link, Redirects | Rights.Control))
                {
                    yield return Route(RouteKind.Replacement, child.Path, grant, $"redirect the link {Wording.Show(child.Path)}", Redirects, "write to it");
                }
            }

            if (parent?.Acl is not { } above)
            {
                continue;
            }

            // Taking a folder away plants nothing unless another can be put in its place.
            foreach (var grant in child?.Acl is { } below ? Swappers(below, Rights.Delete, above) : [])
            {
                yield return Route(RouteKind.Replacement, child!.Path, grant, deed, Rights.Delete, "rename it");
            }

            foreach (var grant in Holders(above, Rights.Control).Concat(Swappers(above, Rights.DeleteChild, above)).DistinctBy(grant => grant.Sid))
            {
                var from = $"{deed} from {Wording.Show(parent.Path)}";
                yield return Route(RouteKind.Replacement, parent.Path, grant, from, Rights.DeleteChild, "delete what is in it");
            }
        }
    }

    /// <summary>Those who hold the right and can also create a folder in the parent, where a group may supply either half.</summary>
    private IEnumerable<Grant> Swappers(FileAcl acl, uint right, FileAcl parent)
    {
        var creators = Holders(parent, Rights.AddSubfolder).ToList();
        foreach (var grant in Holders(acl, right))
        {
            if ((FolderAccess.Granted(parent, grant.Sid) & Rights.AddSubfolder) != 0)
            {
                yield return grant;
                continue;
            }

            // Who is in which group is not known, so the narrower of the two is taken to be in the wider.
            foreach (var creator in creators.Where(creator => creator.Principal.Reach == Reach.Broad || grant.Principal.Reach == Reach.Broad))
            {
                yield return creator.Principal.Reach < grant.Principal.Reach
                    ? grant with { Sid = creator.Sid, Principal = creator.Principal }
                    : grant;
            }
        }
    }

    private IEnumerable<Grant> Holders(FileAcl acl, uint rights) => FolderAccess.Holders(acl, rights, accounts);

    private WriteRoute Route(RouteKind kind, string path, Grant grant, string? deed, uint right, string rightInWords) =>
        new(kind, path, grant, deed, grant.Through(right, rightInWords))
        {
            Source = grant.Basis == GrantBasis.InheritedEntry ? SourceOf(path, grant.Sid, right | Rights.Control) : path,
        };
}
