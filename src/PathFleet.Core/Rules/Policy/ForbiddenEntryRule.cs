using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class ForbiddenEntryRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        if (audit.Policy.Forbidden.Count == 0)
        {
            yield break;
        }

        // One tag's policy may require what another's forbids; then the entry stays.
        var required = audit.Policy.Required.SelectMany(entry => audit.Host.Read(entry).Keys).ToHashSet();
        var patterns = audit.Policy.Forbidden.Select(text => (Text: text, Pattern: new FolderPattern(text, audit.Host))).ToList();
        foreach (var (entry, folder) in audit.Path.Folders.Where(item => !required.Contains(item.Folder.Key)))
        {
            if (patterns.Find(item => item.Pattern.Forbids(folder)).Text is { } text)
            {
                var message = FolderPattern.HasWildcard(text) ? $"matches {Wording.Show(text)}, which the policy forbids." : "is forbidden by the policy.";
                yield return Audit.About(entry, folder, RuleIds.ForbiddenEntry, Severity.Error, message, entry.Folders.Count == 1 ? FixKinds.Remove : null);
            }
        }
    }
}
