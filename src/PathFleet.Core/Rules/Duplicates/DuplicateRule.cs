using PathFleet.Core.Fixes;
using PathFleet.Core.Fixes.Kinds;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class DuplicateRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit) => RemoveDuplicates.Find(audit.Path.Entries, []).Select(copy =>
    {
        var repeats = copy.First.Raw == copy.Entry.Raw ? "is listed earlier too" : $"repeats the earlier {Wording.Show(copy.First.Raw)}";
        return copy.KeptBecause is null
            ? Audit.About(copy.Entry, copy.Folder, RuleIds.Duplicate, Severity.Warning, $"{repeats}, so it only adds length.", FixKinds.RemoveDuplicates)
            : Audit.About(copy.Entry, copy.Folder, RuleIds.Duplicate, Severity.Info, $"{repeats}. A clean-up keeps it, because {copy.KeptBecause}.");
    });
}
