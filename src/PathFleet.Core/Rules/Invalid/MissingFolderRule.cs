using PathFleet.Core.Observations;

namespace PathFleet.Core.Rules;

internal sealed class MissingFolderRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Folders
        .Where(item => item.Folder.State == FolderState.Missing)
        .Select(item => DeadEntry.Finding(audit, item.Entry, item.Folder, RuleIds.MissingFolder, "does not exist, so searching it finds nothing."));
}
