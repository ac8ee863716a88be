using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class RequiredEntryRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        var listed = audit.Policy.Required.Count == 0 ? null : audit.Path.Folders.ToLookup(item => item.Folder.Key, item => item.Folder.IsSearched);
        foreach (var required in audit.Policy.Required)
        {
            var folders = audit.Host.Read(required).Folders;
            var (fault, fix) = !folders.All(folder => listed!.Contains(folder.Key)) ? ("is not listed", FixKinds.Add)
                : folders.Any(folder => folder.IsSearched && !listed![folder.Key].Contains(true)) ? ("is listed only in quotes or with stray blanks", FixKinds.RepairEntries)
                : default;
            if (fault is not null)
            {
                yield return new Finding(RuleIds.RequiredEntry, Severity.Error, null, $"The policy requires {Wording.Show(required)}, which {fault}.", fix) { Subject = required };
            }
        }
    }
}
