using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class EmptyEntryRule : IRule
{
    private const string Consequence = "which some programs read as the current folder";

    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Entries.Where(entry => entry.Folders.Count == 0).Select(entry => entry.IsBlank
        ? new Finding(RuleIds.EmptyEntry, Severity.Warning, entry.Index, $"This is a blank entry, {Consequence}.", FixKinds.RemoveEmpty)
        : new Finding(RuleIds.EmptyEntry, Severity.Warning, entry.Index, $"{Wording.Show(entry.Raw)} expands to a blank entry, {Consequence}. Set {VariableAdvice.Names(entry, audit)} or remove the entry.", FixKinds.Remove)
        {
            Subject = entry.Raw,
        });
}
