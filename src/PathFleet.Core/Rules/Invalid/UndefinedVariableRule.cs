using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>A variable that stays in the text: it has no value, leads into a cycle, or stands where Windows does not expand it.</summary>
internal sealed class UndefinedVariableRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Folders
        .Where(item => item.Folder.Unresolved is Unresolved.Undefined or Unresolved.Endless or Unresolved.LeftLiteral)
        .Select(item => Describe(item.Entry, item.Folder, audit));

    private static Finding Describe(PathEntry entry, EntryFolder folder, Audit audit)
    {
        if (folder.Unresolved == Unresolved.Undefined && audit.Path.Observation.VariablesUnknown)
        {
            var doubt = $"uses %{Wording.Show(folder.Variable!)}%, which the input does not define. Check that the host does.";
            return Audit.About(entry, folder, RuleIds.UndefinedVariable, Severity.Info, doubt);
        }

        var message = $"names no folder: {folder.UnknownReason}. Set the machine variable or remove the entry.";
        return Audit.About(entry, folder, RuleIds.UndefinedVariable, Severity.Warning, message, entry.Folders.Count == 1 ? FixKinds.Remove : null);
    }
}
