using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class WrongTypeRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        if (audit.Path.Value is { IsString: false } value)
        {
            yield return new Finding(RuleIds.WrongType, Severity.Error, null, $"PATH is stored as {value.TypeName}, not as a string, so Windows cannot use it.", FixKinds.Restore);
        }
        else if (audit.Path.Value is { Type: RegistryType.Sz } && audit.Path.Entries.Where(entry => VariableNames.AnyIn(entry.Raw)).ToList() is [var first, ..] affected)
        {
            var severity = affected.Exists(entry => entry.IsWindows) ? Severity.Error : Severity.Warning;
            var message = $"PATH is stored as REG_SZ but holds variables, as in {Wording.Show(first.Raw)}. Programs that do not expand that type never find those folders.";
            yield return new Finding(RuleIds.WrongType, severity, null, message, FixKinds.FixType);
        }
    }
}
