using PathFleet.Core.Fixes;
using PathFleet.Core.Fixes.Kinds;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>A finding about an entry whose text keeps its folder from being searched. It names only a fix that would act on the entry.</summary>
internal static class Misspelling
{
    public static Finding Finding(Audit audit, PathEntry entry, EntryFolder folder, string rule, string fault)
    {
        var (advice, fix) = entry switch
        {
            { Folders.Count: > 1 } => (VariableAdvice.Slip(entry, audit) ?? $" Correct {VariableAdvice.Names(entry, audit)}.", null),
            _ when IsRepairable(entry, audit) => ("", FixKinds.RepairEntries),
            _ when RemoveInvalid.Drops(entry) => ("", FixKinds.RemoveInvalid),
            { FollowsVariable: true } => (VariableAdvice.Slip(entry, audit) ?? $" Correct the entry or {VariableAdvice.Names(entry, audit)}.", null),
            _ => (" What it was meant to be could not be confirmed, so replace or remove it.", (string?)null),
        };
        return Audit.About(entry, folder, rule, Severity.Warning, fault + advice, fix);
    }

    // Without the host, a repair that gives full paths is the one to suggest.
    private static bool IsRepairable(PathEntry entry, Audit audit) => audit.IsOffline
        ? RepairEntries.Candidates(entry, audit.Host) is [_, ..] candidates
            && candidates.All(text => audit.Host.Read(text).Folders is [{ Kind: FolderKind.Local or FolderKind.Unresolved, IsSearched: true }])
        : RepairEntries.Repaired(entry, audit.Host) is not null;
}
