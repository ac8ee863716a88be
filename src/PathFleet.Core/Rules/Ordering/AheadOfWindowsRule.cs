using System.Text.RegularExpressions;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>
/// Many installers put themselves first, so all that stand there make one piece of information. What a folder hides is for
/// <see cref="ShadowedCommandRule"/> to say; only where its files are unknown does its name have to serve.
/// </summary>
internal sealed partial class AheadOfWindowsRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        var system32 = audit.Path.Folders.FirstOrDefault(item => item.Folder.IsSearched && item.Folder.Key == audit.Host.System32Key).Entry;
        var ahead = audit.Path.Entries
            .Take(system32?.Index ?? 0)
            .Where(entry => entry is { IsWindows: false, IsOnlySelfReference: false, Folders.Count: > 0 } && !audit.Order.IsPinned(entry))
            .DistinctBy(entry => entry.Keys[0])
            .ToLookup(entry => entry.Folders.Any(folder => IsUnlisted(folder) && UnixTools().IsMatch(folder.Key)));
        foreach (var entry in ahead[true])
        {
            const string message = "comes before System32, and by its name holds Unix tools. Its find and sort would take the place of Windows's.";
            yield return Audit.About(entry, entry.Folders[0], RuleIds.AheadOfWindows, Severity.Warning, message, FixKinds.Reorder);
        }

        if (ahead[false].ToList() is [var first, ..] others)
        {
            var names = others.Count == 1
                ? $"{Audit.Name(first, first.Folders[0])} comes"
                : $"{Wording.List(others.ConvertAll(entry => entry.Raw))} come";
            var message = $"{names} before System32, so a program there can take the place of one of Windows's.{Standing(others, audit)}";
            yield return new Finding(RuleIds.AheadOfWindows, Severity.Info, first.Index, message, FixKinds.Reorder) { Subject = first.Folders[0].Path };
        }
    }

    private static string Standing(List<PathEntry> entries, Audit audit)
    {
        if (audit.ShadowedPrograms.Exists(group => group.HidesWindows && entries.Contains(group.Entry)))
        {
            return "";
        }

        return entries.Exists(entry => entry.Folders.Any(IsUnlisted)) ? " Whether one does is not known." : " None does now.";
    }

    private static bool IsUnlisted(EntryFolder folder) => folder.MayHoldFiles && folder.Listing is null;

    // Anaconda lists its Library\usr\bin whether or not anything is installed there.
    [GeneratedRegex(
        @"((?<!\\LIBRARY)\\USR\\BIN|\\(CYGWIN|GNUWIN|MSYS)[^\\]*(\\1\.0)?\\BIN|\\GOW\\BIN|\\USR\\LOCAL\\WBIN"
        + @"|\\(UNI?X-?(TOOLS|UTILS)|BUSYBOX)[^\\]*(\\BIN)?|\\MKSNT)$")]
    private static partial Regex UnixTools();
}
