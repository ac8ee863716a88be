using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class RequiredEntryRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit) => audit.Policy.Required
        .Where(required => !audit.Host.Read(required).Keys.All(key => audit.Path.DistinctFolders.Any(item => item.Folder.Key == key)))
        .Select(required => new Finding(RuleIds.RequiredEntry, Severity.Error, null, $"The policy requires {Wording.Show(required)}, which is not listed.", FixKinds.Add)
        {
            Subject = required,
        });
}
