using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class RelativeEntryRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Folders.Where(item => item.Folder.Kind == FolderKind.Relative).Select(item =>
    {
        var hint = item.Folder.Path.Contains('%') ? " A percent sign may be missing from a variable's name." : "";
        if (item.Entry.Raw != item.Entry.Expanded)
        {
            hint = VariableAdvice.Slip(item.Entry, audit) ?? $" Give {VariableAdvice.Names(item.Entry, audit)} a full path.";
        }

        var message = $"is not a full path. What it finds depends on each program's current folder, which someone else may control.{hint}";
        return Audit.About(item.Entry, item.Folder, RuleIds.RelativeEntry, Severity.Warning, message, item.Entry.Raw == item.Entry.Expanded ? FixKinds.Remove : null);
    });
}
