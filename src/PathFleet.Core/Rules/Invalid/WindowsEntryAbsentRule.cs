using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class WindowsEntryAbsentRule : IRule
{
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
        var misspelled = audit.Path.Folders.Any(item => item.Folder.Key == folder.Key && !item.Entry.FollowsVariable);
        var (fault, fix) = misspelled ? ("is listed only in quotes or with stray blanks", FixKinds.RepairEntries) : ("is not listed", FixKinds.RestoreWindowsEntries);
        return new Finding(RuleIds.WindowsEntryAbsent, Severity.Error, null, $"{Wording.Show(folder.Path)} {fault}, so {Consequences[stock.Index]}.", fix)
        {
            Subject = folder.Path,
        };
    }
}
