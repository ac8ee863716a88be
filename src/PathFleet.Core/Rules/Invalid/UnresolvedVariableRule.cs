using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>Variables that stay in the text: undefined ones, and PATH itself.</summary>
internal sealed class UnresolvedVariableRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        foreach (var (entry, folder) in audit.Path.Folders)
        {
            if (folder.Unresolved == Unresolved.SelfReference)
            {
                const string message = "refers to PATH itself. That works in a script, but stored in the registry it has nothing to expand to.";
                yield return Audit.About(entry, folder, RuleIds.SelfReference, Severity.Warning, message, entry.IsOnlySelfReference ? FixKinds.RemoveInvalid : null);
            }
            else if (folder.Unresolved == Unresolved.Undefined && audit.IsOffline)
            {
                var message = $"uses %{Wording.Show(folder.Variable!)}%, which the input does not define. Check that the host does.";
                yield return Audit.About(entry, folder, RuleIds.UndefinedVariable, Severity.Info, message);
            }
            else if (folder.Unresolved is not (null or Unresolved.TextUnknown))
            {
                var message = $"names no folder: {folder.UnknownReason}. Set the machine variable or remove the entry.";
                yield return Audit.About(entry, folder, RuleIds.UndefinedVariable, Severity.Warning, message, entry.Folders.Count == 1 ? FixKinds.Remove : null);
            }
        }
    }
}
