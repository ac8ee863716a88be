using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class PolicyOrderRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        var sorted = audit.Policy.SetsOrder ? audit.Order.Sort(audit.Path.Entries) : [];
        if (sorted.Zip(audit.Path.Entries).FirstOrDefault(pair => pair.First != pair.Second) is ({ } due, { } found))
        {
            var message = $"The entries are not in the policy's order: {Wording.Show(due.Raw)} belongs before {Wording.Show(found.Raw)}.";
            yield return new Finding(RuleIds.PolicyOrder, Severity.Warning, due.Index, message, FixKinds.Reorder);
        }
    }
}
