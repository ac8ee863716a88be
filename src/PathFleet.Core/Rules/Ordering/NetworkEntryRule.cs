using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class NetworkEntryRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        var lastLocal = audit.Path.DistinctFolders.LastOrDefault(item => item.Folder.Kind == FolderKind.Local).Entry?.Index ?? -1;
        return audit.Path.DistinctFolders.Where(item => item.Folder.Kind == FolderKind.Network).Select(item => item.Entry.Index < lastLocal
            ? Audit.About(item.Entry, item.Folder, RuleIds.NetworkEntry, Severity.Error, "is a network path with local entries after it. Their commands wait for that server, and hang when it is down.", FixKinds.Reorder)
            : Audit.About(item.Entry, item.Folder, RuleIds.NetworkEntry, Severity.Warning, "is a network path. Every search for a name that no local folder has waits for that server."));
    }
}
