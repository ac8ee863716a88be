using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class WindowsEntryAbsentRule : IRule
{
    /// <summary>Every Windows has System32 and the folder above it, whether or not they can be seen.</summary>
    private const int AlwaysInstalled = 2;

    /// <summary>In stock order. OpenSSH is optional, so its absence is no fault.</summary>
    private static readonly string[] Consequences =
    [
        "commands such as ipconfig, net and ping are not found",
        "explorer and regedit are not found",
        "WMI's tools and libraries are not found",
        "powershell is not found",
    ];

    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Value is { IsString: false }
        ? []
        : audit.Host.AbsentWindowsEntries(audit.Path.Entries).Where(stock => stock.Index < Consequences.Length).Select(stock => Describe(stock, audit));

    private static Finding Describe(PathEntry stock, Audit audit)
    {
        var folder = stock.Folders[0];
        if (Doubt(stock, audit) is { } doubt)
        {
            return new Finding(RuleIds.Unchecked, Severity.Info, null, $"{Wording.Show(folder.Path)} {doubt}.") { Subject = folder.Path };
        }

        var misspelled = audit.Path.Folders.Any(item => item.Folder.Key == folder.Key && !item.Entry.FollowsVariable);
        var (fault, fix) = misspelled ? ("is listed only in quotes or with stray blanks", FixKinds.RepairEntries) : ("is not listed", FixKinds.RestoreWindowsEntries);
        return new Finding(RuleIds.WindowsEntryAbsent, Severity.Error, null, $"{Wording.Show(folder.Path)} {fault}, so {Consequences[stock.Index]}.", fix)
        {
            Subject = folder.Path,
        };
    }

    private static string? Doubt(PathEntry stock, Audit audit)
    {
        var folder = stock.Folders[0];
        if (audit.Path.Folders.FirstOrDefault(item => MayBe(item.Folder, folder, audit)).Entry is { } entry)
        {
            return $"is not listed, unless {Wording.Show(entry.Raw)} stands for it, and the value of that variable is not known";
        }

        // Without a host, a whole Windows is assumed.
        return stock.Index >= AlwaysInstalled && stock.State == EntryState.Unknown && !audit.IsOffline
            ? $"is not listed, and whether this host has that folder could not be checked: {stock.UnknownReason}"
            : null;
    }

    /// <summary>Whether a folder begins with a variable of unknown value, and goes on as the stock one ends.</summary>
    private static bool MayBe(EntryFolder folder, EntryFolder stock, Audit audit)
    {
        var isUnknown = folder.Unresolved == Unresolved.TextUnknown
            || (folder.Unresolved == Unresolved.Undefined && audit.Path.Observation.VariablesUnknown);
        if (!isUnknown || !folder.IsSearched || VariableNames.IsSetAtLogon(folder.Variable!) || VariableNames.IsSetAtStart(folder.Variable!))
        {
            return false;
        }

        var reference = $"%{folder.Variable}%";
        return folder.Key.StartsWith(reference, StringComparison.OrdinalIgnoreCase)
            && stock.Key.EndsWith(folder.Key[reference.Length..], StringComparison.Ordinal);
    }
}
