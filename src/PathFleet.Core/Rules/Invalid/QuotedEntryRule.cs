using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class QuotedEntryRule : IRule
{
    private const string Fault = "is in quotes. cmd.exe searches it, but services, PowerShell and most other programs do not.";

    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Folders
        .Where(item => item.Folder is { IsQuoted: true, Kind: not FolderKind.Malformed })
        .Select(item => item.Folder.State == FolderState.Exists && item.Folder.Path.Contains(';')
            ? Audit.About(item.Entry, item.Folder, RuleIds.QuotedEntry, Severity.Warning, $"{Fault} The semicolon in its name needs the quotes, so rename the folder.")
            : Misspelling.Finding(audit, item.Entry, item.Folder, RuleIds.QuotedEntry, Fault));
}
