using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class SelfReferenceRule : IRule
{
    private const string Fault = "refers to PATH itself. That works in a script, but stored in the registry it has nothing to expand to.";

    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Folders
        .Where(item => item.Folder.Unresolved == Unresolved.SelfReference)
        .Select(item => item.Entry.IsOnlySelfReference
            ? Audit.About(item.Entry, item.Folder, RuleIds.SelfReference, Severity.Warning, Fault, FixKinds.RemoveInvalid)
            : Audit.About(item.Entry, item.Folder, RuleIds.SelfReference, Severity.Warning, $"{Fault} A clean-up keeps it, because the entry holds more than that."));
}
