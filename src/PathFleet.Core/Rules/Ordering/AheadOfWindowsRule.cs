using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class AheadOfWindowsRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        var system32 = audit.Path.Folders.FirstOrDefault(item => item.Folder.IsSearched && item.Folder.Key == audit.Host.System32Key).Entry;
        const string message = "is searched before System32, so a program in it can take the place of one of Windows's.";
        return audit.Path.Entries
            .Take(system32?.Index ?? 0)
            .Where(entry => entry is { IsWindows: false, IsOnlySelfReference: false, Folders.Count: > 0 } && !audit.Order.IsPinned(entry))
            .DistinctBy(entry => entry.Keys[0])
            .Select(entry => Audit.About(entry, entry.Folders[0], RuleIds.AheadOfWindows, Severity.Warning, message, FixKinds.Reorder));
    }
}
