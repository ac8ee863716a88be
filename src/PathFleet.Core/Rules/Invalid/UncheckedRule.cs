using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Security;

namespace PathFleet.Core.Rules;

/// <summary>Says what is not known, so that silence from the other rules means something. Entries whose text is at fault have their own findings.</summary>
internal sealed class UncheckedRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        foreach (var (entry, folder) in audit.IsOffline ? [] : audit.Path.DistinctFolders)
        {
            if (Doubt(folder, entry, audit) is { } message)
            {
                yield return Audit.About(entry, folder, RuleIds.Unchecked, Severity.Info, message);
            }
        }
    }

    private static string? Doubt(EntryFolder folder, PathEntry entry, Audit audit) => folder switch
    {
        { Kind: FolderKind.Malformed or FolderKind.Relative } => null,
        { Kind: FolderKind.Unresolved } when folder.Unresolved != Unresolved.TextUnknown || entry.LateVariable is not null => null,
        { State: FolderState.Unknown } => $"could not be checked: {folder.UnknownReason}. A clean-up never removes it.",
        { State: FolderState.Missing } when FolderAccess.AclOf(CreatableFolderRule.NearestAncestor(folder, audit)) is null =>
            "may be open for anyone to create: the permissions of the folder above it could not be read.",
        { State: FolderState.Exists } => (folder.Listing, FolderAccess.AclOf(folder.Facts)) switch
        {
            (null, null) => "exists, but neither its files nor its permissions could be read, so its commands and who can write to it are unknown.",
            (null, _) => "exists, but its files could not be listed, so its commands are unknown.",
            (_, null) => "exists, but its permissions could not be read, so who can write to it is unknown.",
            _ when audit.Permissions.Gaps(folder).ToList() is [_, ..] gaps =>
                $"exists, but {string.Join(" and ", gaps)} could not be read, so not everyone who can change it is known.",
            _ => null,
        },
        _ => null,
    };
}
