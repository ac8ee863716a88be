using PathFleet.Core.Observations;

namespace PathFleet.Core.Rules;

internal sealed class NotAFolderRule : IRule
{
    private const string Fault = "is a file, and only folders are searched. The folder that holds it may have been meant.";

    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Folders
        .Where(item => item.Folder.State == FolderState.NotAFolder)
        .Select(item => DeadEntry.Finding(audit, item.Entry, item.Folder, RuleIds.NotAFolder, Fault));
}
