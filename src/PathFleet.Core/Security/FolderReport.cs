using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Securing;

namespace PathFleet.Core.Security;

/// <summary>One of the PATH's folders, with its permissions in plain words.</summary>
/// <param name="Target">Where its links lead; null when it has none.</param>
/// <param name="Places">The folder, and then each folder or link on the way to it, nearest first.</param>
/// <param name="Unread">What could not be read, each as a phrase.</param>
/// <param name="NotSecurable">Why <c>secure-folder</c> refuses it; null when it does not.</param>
public sealed record FolderReport(
    string Path, string? Target, IReadOnlyList<RouteReport> Routes, IReadOnlyList<PlaceReport> Places, IReadOnlyList<string> Unread, string? NotSecurable)
{
    /// <summary>Null unless the machine PATH names this folder and it exists.</summary>
    public static FolderReport? Of(PathAnalysis analysis, string path)
    {
        var keys = analysis.Reader.Read(path.Contains(';') ? $"\"{path}\"" : path).Keys;
        var folder = analysis.DistinctFolders.Select(item => item.Folder)
            .FirstOrDefault(each => each.State == FolderState.Exists && keys.Contains(each.Key));
        if (folder is null)
        {
            return null;
        }

        var host = new HostPermissions(analysis.Observation);
        var target = host.TargetOf(folder);
        var own = FolderAccess.AclOf(folder.Facts);
        var above = host.Places.WayTo(folder.Path).SelectMany(lineage => lineage).SkipLast(1).Reverse()
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Select(host.Places.Find)
            .Select(place => Describe(place?.Path, place?.Acl, host));
        return new FolderReport(
            folder.Path,
            target,
            [.. host.RoutesTo(folder).Select(RouteReport.Of).Distinct()],
            [.. above.Prepend(Describe(target ?? folder.Path, own, host)).OfType<PlaceReport>()],
            [.. Gaps(folder, own, host, analysis.Observation)],
            OffLimits.Why(target ?? folder.Path, analysis));
    }

    private static IEnumerable<string> Gaps(EntryFolder folder, FileAcl? own, HostPermissions host, HostObservation observation)
    {
        var doubts = new[]
        {
            own is null ? "its own permissions" : null,
            observation.Permissions is null
                ? "the permissions of its programs and of the folders above it, which the next scan reads"
                : null,
            host.Accounts is { Administrators: null, Names.Count: > 0 } ? "the members of the host's Administrators" : null,
        };
        return doubts.OfType<string>().Concat(host.Gaps(folder));
    }

    private static PlaceReport? Describe(string? path, FileAcl? acl, HostPermissions host)
    {
        if (path is null || acl is null)
        {
            return null;
        }

        var entries = (acl.Entries ?? [new Ace(0, 0, Rights.FullControl, Principal.Everyone)]).Select(ace =>
        {
            var source = ace.IsInherited ? host.Routes.SourceOf(path, ace.Sid, ace.SpecificMask) : null;
            var from = source == path ? "a folder above" : source;
            return new EntryReport(
                Principal.Of(ace.Sid, host.Accounts).Name, ace.Sid, ace.MayAllow, Rights.Describe(ace.Mask), Scope(ace), from);
        });
        return new PlaceReport(path, Principal.Of(acl.Owner, host.Accounts).Name, !acl.IsProtected, [.. entries], acl.Sddl);
    }

    private static string Scope(Ace ace)
    {
        var parts = new[]
        {
            ace.IsInheritOnly ? null : "this folder",
            (ace.Flags & Ace.ToFolders) != 0 ? "subfolders" : null,
            (ace.Flags & Ace.ToFiles) != 0 ? "files" : null,
        };
        return Wording.List([.. parts.OfType<string>()]) + ((ace.Flags & Ace.OneLevel) != 0 ? ", one level down" : "");
    }
}

/// <param name="IsBroad">A group that nearly everybody is in. Any other account keeps its rights unless a fix lists it.</param>
/// <param name="Can">What it can do.</param>
/// <param name="SetOn">The folder where the right is set.</param>
public sealed record RouteReport(RouteKind Kind, string Account, string Sid, bool IsBroad, string Can, string Through, string SetOn)
{
    internal static RouteReport Of(WriteRoute route) => new(
        route.Kind, route.Grant.Principal.Name, route.Grant.Sid, route.Reach == Reach.Broad, route.Deed ?? "add files", route.Through, route.Source);
}

/// <param name="Inherits">Whether it takes entries from its parent.</param>
public sealed record PlaceReport(string Path, string Owner, bool Inherits, IReadOnlyList<EntryReport> Entries, string Sddl);

/// <param name="Allows">False for an entry that denies.</param>
/// <param name="InheritedFrom">Null for an entry that is set here.</param>
public sealed record EntryReport(string Account, string Sid, bool Allows, string Rights, string AppliesTo, string? InheritedFrom);
