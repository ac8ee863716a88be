using PathFleet.Core.Fixes;
using PathFleet.Core.Fixes.Kinds;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>Entries that the host proved to be missing, or to be files.</summary>
internal sealed class MissingFolderRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Folders.Where(item => item.Folder.IsProvenAbsent).Select(item => Describe(item.Entry, item.Folder));

    private static Finding Describe(PathEntry entry, EntryFolder folder)
    {
        var (rule, fault) = folder.State == FolderState.Missing
            ? (RuleIds.MissingFolder, "does not exist, so searching it finds nothing.")
            : (RuleIds.NotAFolder, "is a file, and only folders are searched.");
        if (RemoveInvalid.Drops(entry))
        {
            return Audit.About(entry, folder, rule, Severity.Warning, fault, FixKinds.RemoveInvalid);
        }

        return folder.IsWindows
            ? Audit.About(entry, folder, rule, Severity.Info, $"{fault} It is one of Windows's entries, so a clean-up keeps it for when the feature is installed.")
            : Audit.About(entry, folder, rule, Severity.Warning, $"{fault} A clean-up keeps the entry: it is the variable that needs correcting.");
    }
}
