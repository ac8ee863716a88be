using PathFleet.Core.Fixes;
using PathFleet.Core.History;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class TruncatedRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        if (audit.Path is not { Entries: [.., var last], Value.Text: var text })
        {
            yield break;
        }

        var (length, stump) = (Wording.Number(text.Length), Wording.Show(last.Raw));
        var atCropLength = WindowsLimits.IsCropLength(text.Length);
        if (audit.Earlier is { IsString: true } earlier && MayBeStump(last, earlier, audit) && WasCut(text, earlier, audit))
        {
            var message = $"PATH is the first {length} characters of its earlier value, ending at {stump}. What followed is lost; restore it from the earlier snapshot.";
            yield return new Finding(RuleIds.Truncated, Severity.Error, last.Index, message, FixKinds.Restore);
        }
        else if (atCropLength && !text.EndsWith(';') && IsDead(last))
        {
            var message = $"PATH is exactly {length} characters long and ends in the dead entry {stump}, which is how setx leaves it. What followed is lost.";
            yield return new Finding(RuleIds.Truncated, Severity.Error, last.Index, message, FixKinds.Restore);
        }
        else if (atCropLength && !text.EndsWith(';') && audit.IsOffline)
        {
            var message = $"PATH is exactly {length} characters long, which is how setx leaves it. Check whether {stump} is a whole entry.";
            yield return new Finding(RuleIds.Truncated, Severity.Warning, last.Index, message, FixKinds.Restore);
        }
    }

    // Someone may have changed the last entry to a folder with a shorter name, but then no entry is lost.
    private static bool MayBeStump(PathEntry last, StoredValue earlier, Audit audit) =>
        last.State != EntryState.Exists || WindowsLimits.IsCropLength(audit.Path.Length) || PathText.EntriesOf(earlier).Count > audit.Path.Entries.Count;

    // setx is usually handed the expanded text.
    private static bool WasCut(string text, StoredValue earlier, Audit audit) =>
        Truncation.IsCutFrom(text, earlier.Text) || Truncation.IsCutFrom(text, PathAnalysis.Join(audit.Host.Read(earlier), earlier));

    private static bool IsDead(PathEntry entry) => entry.State == EntryState.Missing || entry.Folders is [{ Kind: FolderKind.Relative or FolderKind.Malformed }];
}
