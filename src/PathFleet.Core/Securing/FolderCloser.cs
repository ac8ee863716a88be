using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Security;

namespace PathFleet.Core.Securing;

/// <summary>What closing some folders on one host comes to.</summary>
/// <param name="Plan">Without steps when it is refused, or there is nothing to do.</param>
public sealed record ClosingPlan(PermissionPlan Plan, PermissionEffects Effects, IReadOnlyList<string> Notes, string? Refusal)
{
    public static ClosingPlan Refused(string reason) => new(new PermissionPlan([]), PermissionEffects.None, [], reason);
}

/// <summary>Works out the smallest change of permissions that closes folders.</summary>
public sealed class FolderCloser
{
    private readonly PathAnalysis _host;
    private readonly HostPermissions _audited;
    private readonly Places _read;
    private readonly HostAccounts _accounts;

    // The host as it would be after the folders so far.
    private readonly Places _planned;
    private readonly List<string> _notes = [];
    private readonly LeftAlone _left = new();

    /// <param name="read">The folders, those above them, and what is in them.</param>
    public FolderCloser(HostObservation observation, Places read, HostAccounts accounts)
    {
        (_host, _read, _accounts) = (PathAnalysis.Of(observation), read, accounts);
        _audited = new HostPermissions(observation);
        _planned = new Places(read.All);
    }

    /// <summary>False when only a folder above has to change, so that the tree below need not be read.</summary>
    public bool NeedsWholeTree(ChosenFolder folder) =>
        ClosableRoutes(folder, EditorFor(folder)).Any(route => IsInside(route, folder))
        || SearchedIn(folder).Where(held => !IsSame(held.Path, folder.Path))
            .SelectMany(held => _audited.RoutesTo(held.Entry))
            .Any(route => IsInside(route, folder));

    public ClosingPlan Plan(FolderChoice choice, IReadOnlyList<TreeTop> tops)
    {
        _notes.AddRange(choice.Notes);
        if (choice.Folders.Select(WhyNotClosable).FirstOrDefault(reason => reason is not null) is { } unusable)
        {
            return ClosingPlan.Refused(unusable);
        }

        foreach (var folder in choice.Folders)
        {
            Close(folder, tops.Contains(new TreeTop(folder.Path, IsWhole: true)));
        }

        var steps = Steps();
        foreach (var step in steps.DistinctBy(step => (step.Before, step.After)))
        {
            if (AccessPromise.BrokenFor(step.Before, step.After, _accounts) is { } loser)
            {
                return ClosingPlan.Refused($"Closing would take access to {Wording.Show(step.Path)} from {loser}. Its permissions are unusual; change them on the host.");
            }
        }

        var remaining = choice.Folders.SelectMany(folder => Remaining(folder, choice)).Distinct().ToList();
        if (steps.Count == 0 && remaining.Count == 0)
        {
            remaining.AddRange(choice.Folders.SelectMany(OpenThroughLinks).Distinct());
        }

        if (steps.Count == 0 && remaining.Count > 0)
        {
            return ClosingPlan.Refused(string.Join(' ', remaining.Concat(_left.Notes())));
        }

        var plan = new PermissionPlan(steps)
        {
            Tops = tops,
            Fingerprint = PermissionPlan.FingerprintOf(_read),
            Administrators = _accounts.Administrators ?? [],
            Also = [.. choice.Folders.Select(AlsoSids).DefaultIfEmpty([]).Aggregate((one, other) => [.. one.Intersect(other)])],
        };
        var effects = PermissionEffects.Of(plan, _read, _accounts);
        return new ClosingPlan(
            plan, effects, [.. _notes.Concat(remaining).Concat(_left.Notes()).Concat(Cautions(steps)).Distinct()], null);
    }

    private static bool IsInside(WriteRoute route, ChosenFolder folder) => FolderSyntax.IsWithin(route.Path, folder.Path);

    private static bool IsSame(string path, string other) => path.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static bool Names(string given, AccountName account) => account.Name is { } name
        && (name.Equals(given, StringComparison.OrdinalIgnoreCase) || name.EndsWith($@"\{given}", StringComparison.OrdinalIgnoreCase));

    private string? WhyNotClosable(ChosenFolder folder) => Places.Lineage(folder.Path).Select(path => _read.Find(path) switch
    {
        { Kind: FileKind.Link } => $"{Wording.Show(path)} is a link, which PathFleet does not follow.",
        { Kind: FileKind.Mount } when path == folder.Path =>
            $"{Wording.Show(path)} is the root of a volume, so PathFleet does not change its permissions.",
        { Kind: FileKind.Folder or FileKind.Mount, Acl: not null } place when path != folder.Path || place.Children is not null => null,
        var place => $"{Wording.Show(path)} could not be read: {place?.Error ?? "the host did not give its permissions and its contents"}.",
    }).FirstOrDefault(reason => reason is not null);

    private List<string> SidsNamedBy(string given) => Sid.IsValid(given)
        ? [given.ToUpperInvariant()]
        : [.. _accounts.Names.Where(account => Names(given, account)).Select(account => account.Sid)];

    // A bare name that fits two accounts names neither.
    private List<string> AlsoSids(ChosenFolder folder) =>
        [.. folder.Also.Select(SidsNamedBy).Where(sids => sids.Count == 1).Select(sids => sids[0])];

    private AclEditor EditorFor(ChosenFolder folder) => new(_accounts, AlsoSids(folder));

    /// <summary>The PATH's folders that this one is or holds, each with its path without links.</summary>
    private IEnumerable<(EntryFolder Entry, string Path)> SearchedIn(ChosenFolder folder) =>
        from item in _host.DistinctFolders
        where item.Folder is { Kind: FolderKind.Local, State: FolderState.Exists }
        let path = _audited.Places.RealPathOf(item.Folder.Path)
        where FolderSyntax.IsWithin(path, folder.Path)
        select (item.Folder, path);

    private List<WriteRoute> Routes(string folder)
    {
        var top = _planned.Find(folder);
        var programs = (top?.Children ?? []).Where(child => PermissionQuestions.IsCode(child.Name, _host.Extensions))
            .Select(child => (child.Name, Facts: _planned.Find(Places.Join(folder, child.Name))))
            .Where(file => file.Facts is { Kind: FileKind.File, Acl: not null })
            .GroupBy(file => file.Facts!.Acl!, file => file.Name)
            .Select(same => new FileGroup(same.Key, same.Count(), [.. same.Order(StringComparer.Ordinal).Take(3)]));
        return new WriteRoutes(_planned, _accounts)
            .To(folder, top?.Acl, programs, mayBeEmpty: top?.Children?.All(child => child.IsFolder) == true);
    }

    /// <summary>A named account's route closes with its ownership, or stays. Trying tells which.</summary>
    private IEnumerable<WriteRoute> ClosableRoutes(ChosenFolder folder, AclEditor editor) =>
        Routes(folder.Path).Where(route => IsInside(route, folder)
            || (_planned.Find(route.Path)?.Acl is { } acl && !editor.Guard(acl, ParentAcl(route.Path)).Equals(acl)));

    private void Close(ChosenFolder folder, bool isWhole)
    {
        var editor = EditorFor(folder);
        _notes.AddRange(folder.Also.Where(given => SidsNamedBy(given).Count != 1)
            .Select(given => $"'{Wording.Show(given)}' names no one account in these permissions, and is ignored. Its SID would do."));
        var routes = ClosableRoutes(folder, editor).ToList();
        foreach (var above in FolderSyntax.Ancestors(folder.Path).Where(path => routes.Exists(route => IsSame(route.Path, path))))
        {
            if (OffLimits.Why(above, _host) is null && _planned.Find(above) is { Kind: FileKind.Folder, Acl: { IsExact: true } acl } place)
            {
                _planned.Add([place with { Acl = editor.Guard(acl, ParentAcl(above)) }]);
            }
        }

        if (isWhole)
        {
            CloseTree(folder.Path, editor);
        }
    }

    private void CloseTree(string top, AclEditor editor)
    {
        var edits = new Dictionary<(FileAcl, FileAcl, bool), FileAcl>();
        var pending = new Queue<(string Path, FileAcl? Parent)>([(top, null)]);
        while (pending.TryDequeue(out var next))
        {
            if (_planned.Find(next.Path) is not { Kind: not FileKind.Missing } file || _left.Takes(file, editor))
            {
                continue;
            }

            var (acl, isFolder) = (file.Acl!, file.Kind == FileKind.Folder);
            if (next.Parent is null)
            {
                acl = editor.CloseTop(acl, ParentAcl(top));
            }
            else if (edits.TryGetValue((acl, next.Parent, isFolder), out var known))
            {
                acl = known;
            }
            else
            {
                acl = edits[(acl, next.Parent, isFolder)] = editor.CloseBelow(acl, next.Parent, isFolder);
            }

            _planned.Add([file with { Acl = acl }]);
            foreach (var child in file.Children ?? [])
            {
                pending.Enqueue((Places.Join(file.Path, child.Name), acl));
            }
        }
    }

    private FileAcl? ParentAcl(string path) =>
        FolderSyntax.Ancestors(path).LastOrDefault() is { } parent ? _planned.Find(parent)?.Acl : null;

    /// <summary>From the top down, so that nothing is written inside a folder that users can still rearrange.</summary>
    private List<AclStep> Steps() =>
    [
        .. _read.All.Where(file => file.Acl is not null && !file.Acl.Equals(_planned.Find(file.Path)!.Acl))
            .Select(file => new AclStep(file.Path, file.Acl!, _planned.Find(file.Path)!.Acl!))
            .OrderBy(step => Places.DepthOf(step.Path))
            .ThenBy(step => step.Path, StringComparer.Ordinal),
    ];

    /// <summary>What stays open of the folder, and of the PATH's folders in it that have no fix of their own.</summary>
    private IEnumerable<string> Remaining(ChosenFolder folder, FolderChoice choice)
    {
        var editor = EditorFor(folder);
        var held = SearchedIn(folder).Select(item => item.Path).Where(path => !choice.Folders.Any(chosen => IsSame(chosen.Path, path)));
        var inHeld = held.SelectMany(path => StaysOpen(path, Routes(path).Where(route => IsInside(route, folder)), editor));
        return StaysOpen(folder.Path, Routes(folder.Path), editor).Concat(inHeld);
    }

    /// <summary>The audit follows a program that is a link, and a plan does not.</summary>
    private IEnumerable<string> OpenThroughLinks(ChosenFolder folder) =>
        from held in SearchedIn(folder)
        from told in WriteRoute.Told(_audited.RoutesTo(held.Entry).Where(route => route.Kind == RouteKind.Program))
        select $"{Wording.Show(held.Path)} stays open: {told.Route.Sentence(told.Who)} "
            + "PathFleet does not follow a link to a program. Change the permissions of its target on the host.";

    private IEnumerable<string> StaysOpen(string folder, IEnumerable<WriteRoute> routes, AclEditor editor)
    {
        foreach (var (who, route) in WriteRoute.Told(routes.DistinctBy(route => route.Grant.Sid)))
        {
            var advice = OffLimits.Why(route.Path, _host) is { } why ? $" {Wording.Show(route.Path)} {why}, so that is left to you."
                : editor.Cuts(route.Grant.Sid) ? ""
                : " A named account keeps its rights unless the fix lists it in 'also'.";
            yield return $"{Wording.Show(folder)} stays open: {route.Sentence(who)}{advice}";
        }
    }

    private IEnumerable<string> Cautions(List<AclStep> steps)
    {
        if (_accounts.Administrators is null && steps.Exists(step => step.ChangesOwner && Principal.NeedsLookUp(step.Before.Owner)))
        {
            yield return "The members of the host's Administrators could not be read, so an owner who is replaced may be one of them.";
        }

        var unordered = steps.Where(step => step.After.IsProtected && !step.Before.IsProtected && step.After.Entries!.SkipWhile(ace => !ace.MayAllow).Any(ace => !ace.MayAllow));
        foreach (var step in unordered)
        {
            yield return $"{Wording.Show(step.Path)} keeps an inherited denial behind its other entries, where it was. Explorer will offer to reorder them.";
        }
    }
}
