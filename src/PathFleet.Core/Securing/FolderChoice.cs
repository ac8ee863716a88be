using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Security;

namespace PathFleet.Core.Securing;

/// <summary>A folder to close on one host.</summary>
/// <param name="Also">SIDs or names, as the fix gave them.</param>
public sealed record ChosenFolder(string Path, IReadOnlyList<string> Also);

/// <summary>What the entries of some <c>secure-folder</c> fixes mean on one host.</summary>
/// <param name="Folders">Each after any that holds it.</param>
public sealed record FolderChoice(IReadOnlyList<ChosenFolder> Folders, IReadOnlyList<string> Notes, string? Refusal = null)
{
    public static FolderChoice Of(HostObservation observation, IReadOnlyList<Fix> fixes)
    {
        var analysis = PathAnalysis.Of(observation);
        var places = new HostPermissions(observation).Places;
        var searched = analysis.DistinctFolders.Select(item => item.Folder).Where(folder => folder.Kind == FolderKind.Local).ToList();
        var onTheWay = searched.SelectMany(folder => new[] { folder.Path, places.RealPathOf(folder.Path) }).ToList();
        var (chosen, notes) = (new List<ChosenFolder>(), new List<string>());
        foreach (var fix in fixes)
        {
            if (analysis.Reader.Read(fix.Entry!).Folders is not [{ Kind: FolderKind.Local } folder])
            {
                return Refused($"{Wording.Show(fix.Entry!)} is not one folder on a drive of this host.");
            }

            // Only a link that PATH itself goes through, and the plan names the folder that it leads to.
            var path = places.RealPathOf(folder.Path);
            if (OffLimits.Why(path, analysis) is { } why)
            {
                return Refused($"{Wording.Show(path)} {why}, so PathFleet does not change its permissions.");
            }

            if (!onTheWay.Exists(each => FolderSyntax.IsWithin(each, folder.Path)))
            {
                notes.Add($"{Wording.Show(folder.Path)} is not on this host's PATH and holds no folder that is, so it is left alone.");
            }
            else if (folder.State != FolderState.Exists)
            {
                return Refused($"{Wording.Show(folder.Path)} cannot be closed: {folder.UnknownReason ?? "there is no such folder"}.");
            }
            else if (path != folder.Path)
            {
                return Refused($"{Wording.Show(folder.Path)} leads through a link, which PathFleet does not follow. Close {Wording.Show(path)} by its own name.");
            }
            else
            {
                chosen.Add(new ChosenFolder(path, fix.Also ?? []));
            }
        }

        var merged = chosen.GroupBy(folder => folder.Path, StringComparer.OrdinalIgnoreCase)
            .Select(same => new ChosenFolder(same.Key, [.. same.SelectMany(folder => folder.Also)]));
        return new FolderChoice([.. merged.OrderBy(folder => folder.Path, StringComparer.OrdinalIgnoreCase)], notes);
    }

    private static FolderChoice Refused(string reason) => new([], [], reason);
}
