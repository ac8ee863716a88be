using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>Many installers put themselves first, so this is a warning only where the folder hides a Windows command, or might.</summary>
internal sealed class AheadOfWindowsRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        var system32 = audit.Path.Folders.FirstOrDefault(item => item.Folder.IsSearched && item.Folder.Key == audit.Host.System32Key).Entry;
        return audit.Path.Entries
            .Take(system32?.Index ?? 0)
            .Where(entry => entry is { IsWindows: false, IsOnlySelfReference: false, Folders.Count: > 0 } && !audit.Order.IsPinned(entry))
            .DistinctBy(entry => entry.Keys[0])
            .Select(entry => Describe(entry, audit));
    }

    private static Finding Describe(PathEntry entry, Audit audit)
    {
        var (severity, consequence) =
            audit.HidingWindows.Contains(entry) ? (Severity.Warning, ", and hides commands of Windows's.")
            : entry.Folders.Any(IsUnlisted) ? (Severity.Warning, ", so a program in it can take the place of one of Windows's.")
            : (Severity.Info, ". It hides no Windows command now, but an update could add one.");
        return Audit.About(entry, entry.Folders[0], RuleIds.AheadOfWindows, severity, $"comes before System32{consequence}", FixKinds.Reorder);
    }

    private static bool IsUnlisted(EntryFolder folder) => folder.MayHoldFiles && folder.Listing is null;
}
