using PathFleet.Core.Fixes;
using PathFleet.Core.Fixes.Kinds;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;

namespace PathFleet.Core.Rules;

internal sealed class LengthRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        var (path, limits) = (audit.Path, audit.Policy.Limits ?? new LengthLimits());
        var length = Math.Max(path.Length, path.ExpandedLength);
        Severity? severity = length > limits.Error ? Severity.Error : length > limits.Warning ? Severity.Warning : length > limits.Info ? Severity.Info : null;
        if (severity is not null)
        {
            var limit = severity == Severity.Error ? limits.Error : severity == Severity.Warning ? limits.Warning : limits.Info;
            var expanded = path.Length == path.ExpandedLength ? "" : $" as stored and {Wording.Number(path.ExpandedLength)} expanded";
            var breakages = string.Join(' ', Breakages(path.Length, path.ExpandedLength).DefaultIfEmpty($"The policy's limit is {Wording.Number(limit)}."));
            yield return new Finding(RuleIds.Length, severity.Value, null, $"PATH is {Wording.Number(path.Length)} characters long{expanded}. {breakages}", FixFor(path, severity.Value, audit.Cut?.Entry));
        }

        // Only where the user's own part is what crosses the limit.
        foreach (var user in path.Users.Where(user => user.EffectiveLength > WindowsLimits.Explorer && path.ExpandedLength <= WindowsLimits.Explorer))
        {
            var message = $"With the PATH of user {Wording.Show(user.Name)}, it comes to {Wording.Number(user.EffectiveLength)} characters. {Breakages(0, user.EffectiveLength).First()}";
            yield return new Finding(RuleIds.Length, Severity.Warning, null, message) { Subject = user.Sid };
        }
    }

    /// <summary>What is broken, the worst first, and then what will break next.</summary>
    private static IEnumerable<string> Breakages(int stored, int expanded) => new (bool Applies, string Text)[]
    {
        (expanded > WindowsLimits.Variable, "Over 32,766, no process can hold it."),
        (expanded > WindowsLimits.Cmd, "Over 8,191, cmd.exe ignores PATH altogether."),
        (expanded > WindowsLimits.Explorer, "Over 4,095, Explorer drops the user's own PATH."),
        (stored > WindowsLimits.Dialog, "Over 2,047, the Environment Variables dialog refuses to save it."),
        (Math.Max(stored, expanded) > WindowsLimits.Setx, "Over 1,024, setx and some installers cut it off or wipe it."),
        (Math.Max(stored, expanded) > WindowsLimits.Dialog && expanded <= WindowsLimits.Explorer, "Past 4,095 expanded, Explorer will drop the user's own PATH."),
        (Math.Max(stored, expanded) > WindowsLimits.Dialog && expanded <= WindowsLimits.Cmd, "Past 8,191 expanded, cmd.exe will ignore PATH."),
    }.Where(item => item.Applies).Select(item => item.Text);

    private static string? FixFor(PathAnalysis path, Severity severity, PathEntry? cut) =>
        RemoveDuplicates.Find(path.Entries, []).Any(copy => copy.KeptBecause is null && copy.Entry != cut) ? FixKinds.RemoveDuplicates
        : path.Entries.Any(entry => RemoveInvalid.Drops(entry) && entry != cut) ? FixKinds.RemoveInvalid
        : severity > Severity.Info ? FixKinds.Shorten
        : null;
}
