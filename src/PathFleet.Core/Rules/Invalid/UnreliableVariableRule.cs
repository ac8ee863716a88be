using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class UnreliableVariableRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit) =>
        audit.Path.Entries.Where(entry => entry.LateVariable is not null && entry.Folders.Count > 0).Select(entry => Describe(entry, entry.LateVariable!, audit));

    private static Finding Describe(PathEntry entry, string variable, Audit audit)
    {
        // An expandable machine variable usually happens to be set first; one that is set at logon usually is not.
        var expandable = audit.Host.Variables.SourceOf(variable) == VariableSource.MachineExpandSz;
        var why = expandable
            ? "a REG_EXPAND_SZ variable, and Windows does not promise to set those before it expands PATH"
            : "which Windows sets only after it has expanded the machine PATH";
        var message = $"{Wording.Show(entry.Raw)} uses %{Wording.Show(variable)}%, {why}. "
            + $"The entry can work on a desktop and fail in a service. {Advice(entry, variable, expandable, audit)}";
        var canSpellOut = !expandable && entry.Folders is [{ Kind: FolderKind.Local, IsSearched: true, IsProvenAbsent: false }];
        return new Finding(RuleIds.UnreliableVariable, VariableNames.IsWindows(variable) ? Severity.Info : Severity.Warning, entry.Index, message, canSpellOut ? FixKinds.Replace : null)
        {
            Subject = entry.Folders[0].Path,
        };
    }

    private static string Advice(PathEntry entry, string variable, bool expandable, Audit audit) => entry switch
    {
        _ when variable.Equals("windir", StringComparison.OrdinalIgnoreCase) => "Write %SystemRoot% in place of %windir%.",
        _ when expandable =>
            $"Store {Wording.Show(variable)} as REG_SZ, with the value {Wording.Show(audit.Host.Variables.Expand($"%{variable}%"))}.",
        _ when VariableNames.NamesAProfile(variable) => "Move it to the user's own PATH.",
        { Folders: [{ Kind: FolderKind.Local } folder] } => $"Write it out as {Wording.Show(folder.Path)}.",
        _ => "Write the folder out in full.",
    };
}
