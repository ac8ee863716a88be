using PathFleet.Core.Fixes;
using PathFleet.Core.Fixes.Kinds;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>Quoted, padded and malformed entries: the three ways in which an entry's text keeps its folder from being searched.</summary>
internal sealed class SpellingRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        if (audit.Path.Value is { IsString: true, HasTextAfterNul: true })
        {
            const string message = "The value goes on after a NUL character. Windows reads only what comes before it, and PathFleet will not edit such a value.";
            yield return new Finding(RuleIds.MalformedEntry, Severity.Error, null, message, FixKinds.Restore);
        }

        foreach (var entry in audit.Path.Entries.Where(entry => !entry.Folders.All(folder => folder.IsSearched)))
        {
            var fix = IsRepairable(entry, audit) ? FixKinds.RepairEntries : null;
            foreach (var finding in entry.Folders.SelectMany(folder => Check(entry, folder, fix)))
            {
                yield return finding;
            }
        }
    }

    private static IEnumerable<Finding> Check(PathEntry entry, EntryFolder folder, string? fix)
    {
        if (folder.Kind == FolderKind.Malformed)
        {
            yield return Audit.About(entry, folder, RuleIds.MalformedEntry, Severity.Warning, $"is malformed: {folder.Flaw}. Programs in it are not found.", fix);
        }

        if (folder.IsQuoted)
        {
            var needed = folder.State == FolderState.Exists && folder.Path.Contains(';') ? " The semicolon in its name needs the quotes, so rename the folder." : "";
            var message = $"is in quotes. cmd.exe searches it, but services, PowerShell and most other programs do not.{needed}";
            yield return Audit.About(entry, folder, RuleIds.QuotedEntry, Severity.Warning, message, fix);
        }

        if (folder.IsPadded)
        {
            const string message = "has blanks at its start or end, which most programs take for part of the name, so they do not search it.";
            yield return Audit.About(entry, folder, RuleIds.StrayWhitespace, Severity.Warning, message, fix);
        }
    }

    private static bool IsRepairable(PathEntry entry, Audit audit) => audit.IsOffline
        ? RepairEntries.Candidates(entry, audit.Host) is [_, ..] candidates && candidates.All(text => audit.Host.Read(text).Folders is [{ Kind: FolderKind.Local, IsSearched: true }])
        : RepairEntries.Repaired(entry, audit.Host) is not null;
}
