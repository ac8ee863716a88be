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
        : audit.Host.AbsentWindowsEntries(audit.Path.Entries).Where(stock => stock.Index < Consequences.Length).Select(stock => new Finding(
            RuleIds.WindowsEntryAbsent,
            Severity.Error,
            null,
            $"No working entry names {Wording.Show(stock.Folders[0].Path)}, so {Consequences[stock.Index]}.",
            FixKinds.RestoreWindowsEntries)
        {
            Subject = stock.Folders[0].Path,
        });
}
