using PathFleet.Core.Fixes;
using PathFleet.Core.Fixes.Kinds;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>One finding for each user, since a script that copied the whole machine PATH would otherwise give dozens.</summary>
internal sealed class UserDuplicateRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Users.Where(user => user.Repeats.Count > 0).Select(user =>
    {
        var repeated = user.Repeats.Select(repeat => user.Entries[repeat.UserEntry].Raw).ToList();
        var removable = RemoveDuplicates.Find(user.Entries, audit.Path.Entries).Any(copy => copy.KeptBecause is null);
        var message = $"The PATH of user {Wording.Show(user.Name)} repeats {Wording.List(repeated, 3)} from the machine's, which only adds length.";
        return new Finding(RuleIds.UserDuplicate, Severity.Info, null, message, removable ? FixKinds.RemoveDuplicates : null) { Subject = user.Sid };
    });
}
