using PathFleet.Changes.Model;
using PathFleet.Core.Securing;

namespace PathFleet.Changes.Review;

/// <summary>An edit of permissions as a reviewer sees it.</summary>
internal sealed class PermissionsView(PermissionDetails details)
{
    public IReadOnlyList<ChangedFolder> Folders => details.Shown.Effects.Folders;

    /// <summary>Who loses what.</summary>
    public IReadOnlyList<RightsChange> Rights => details.Shown.Effects.Rights;

    /// <summary>The first of what non-administrators own. Either a program writes there and will break, or something has been planted.</summary>
    public IReadOnlyList<OwnedFile> Owned => details.Shown.Effects.Owned;

    public int OwnedCount => details.Shown.Effects.OwnedCount;

    /// <summary>The first of the equivalent icacls commands, quoted for PowerShell. The text and CSV exports have them all.</summary>
    public IReadOnlyList<string> Commands => details.Shown.Commands;

    public int CommandCount => details.Shown.CommandCount;

    public static string Extent(ChangedFolder folder)
    {
        var parts = new[]
        {
            folder.Before is null ? null : "the folder",
            folder.Subfolders == 0 ? null : Counts.Of(folder.Subfolders, "subfolder"),
            folder.Files == 0 ? null : Counts.Of(folder.Files, "file"),
        };
        return folder.IsTree ? Counts.List([.. parts.OfType<string>()]) : "only the folder itself";
    }

    public IEnumerable<string> AllCommands() => CommandCount > Commands.Count ? Icacls.CommandsFor(details.Plan) : Commands;

    public string Tally() => Counts.Of(
        Folders.Sum(folder => folder.Subfolders + folder.Files + (folder.Before is null ? 0 : 1)), "descriptor")
        + $" in {Counts.Of(Folders.Count, "folder")}";
}
