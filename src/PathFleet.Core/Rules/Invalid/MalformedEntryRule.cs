using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class MalformedEntryRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        if (audit.Path.Value is { IsString: true, HasTextAfterNul: true })
        {
            const string message = "The value goes on after a NUL character. Windows reads only what comes before it, and PathFleet will not edit such a value.";
            yield return new Finding(RuleIds.MalformedEntry, Severity.Error, null, message, FixKinds.Restore);
        }

        foreach (var (entry, folder) in audit.Path.Folders.Where(item => item.Folder.Kind == FolderKind.Malformed))
        {
            yield return Misspelling.Finding(audit, entry, folder, RuleIds.MalformedEntry, $"is malformed: {folder.Flaw}. Programs in it are not found.");
        }
    }
}
