using PathFleet.Core.Fixes;
using PathFleet.Core.Fixes.Kinds;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>A finding about a folder that is proven absent. Where the clean-up would keep its entry, it says why.</summary>
internal static class DeadEntry
{
    public static Finding Finding(Audit audit, PathEntry entry, EntryFolder folder, string rule, string fault)
    {
        var (severity, advice, fix) = entry switch
        {
            _ when RemoveInvalid.Drops(entry) => (Severity.Warning, "", FixKinds.RemoveInvalid),
            _ when folder.IsWindows =>
                (Severity.Info, " It is one of Windows's entries, so a clean-up keeps it for when the feature is installed.", null),
            _ when VariableAdvice.Slip(entry, audit) is { } slip => (Severity.Warning, slip, null),
            { Folders.Count: > 1 } => (Severity.Warning, $" Take it out of {VariableAdvice.Names(entry, audit)}.", null),
            _ => (Severity.Warning,
                $" A clean-up keeps an entry that follows a variable: correct {VariableAdvice.Names(entry, audit)}, or remove the entry.",
                (string?)FixKinds.Remove),
        };
        return Audit.About(entry, folder, rule, severity, fault + advice, fix);
    }
}
