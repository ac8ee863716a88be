using System.Buffers;
using PathFleet.Core.Observations;

namespace PathFleet.Remote.Cim;

/// <summary>
/// Works out whether folders exist, remembering answers for one batch. WMI gives no rows alike for a folder that is
/// absent, one that is closed to the caller and one behind a link that it cannot follow. So a folder is missing only
/// when its parent has been seen to list other things, and not it.
/// </summary>
internal sealed class CimFolderFinder(ICimChannel channel)
{
    private const string Properties = "Name, EightDotThreeFileName";
    private const int NetworkDrive = 4;
    private const int MaxDepth = 128;
    private static readonly SearchValues<char> NotInNames = SearchValues.Create("*?<>|\":/\t\r\n");

    private readonly Dictionary<string, CimFolder> _folders = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, IReadOnlyList<CimObject>> _answers = new(StringComparer.OrdinalIgnoreCase);

    public static string Leaf(string path) => path[(path.LastIndexOf('\\') + 1)..];

    public static string Parent(string path) => path[..Math.Max(3, path.LastIndexOf('\\'))];

    public static string Join(string folder, string name) => $@"{folder.TrimEnd('\\')}\{name}";

    public async Task<CimFolder> FindAsync(string path, CancellationToken cancellationToken)
    {
        if (!_folders.TryGetValue(path, out var folder))
        {
            _folders[path] = folder = await LookUpAsync(path, cancellationToken);
        }

        return folder;
    }

    public Task<IReadOnlyList<CimObject>> FilesAsync(string folder, CancellationToken cancellationToken) =>
        QueryAsync(Children("Name", "CIM_DataFile", folder), cancellationToken);

    public Task<IReadOnlyList<CimObject>> SubfoldersAsync(string folder, CancellationToken cancellationToken) =>
        QueryAsync(Children(Properties, "Win32_Directory", folder), cancellationToken);

    // Without both Drive and Path, the provider walks the whole disk.
    private static string Children(string properties, string className, string folder) =>
        Wql.Select(properties, className, ("Drive", folder[..2]), ("Path", Join(folder, "")[2..]));

    // Windows drops a final dot or blank from a name, so a listing would not show such a name as it is spelled.
    private static bool IsPlain(string path) =>
        path is [_, ':', '\\', ..] && char.IsAsciiLetter(path[0]) && CimText.CanCarry(path)
        && (path.Length == 3 || (path[3..].Split('\\') is { Length: <= MaxDepth } names
            && names.All(name => name is [.., not ('.' or ' ')] && !name.AsSpan().ContainsAny(NotInNames))));

    private static string? ShortName(CimObject row) => row.Text("EightDotThreeFileName") is { } path ? Leaf(path) : null;

    private static bool Same(string? left, string right) => right.Equals(left, StringComparison.OrdinalIgnoreCase);

    private async Task<CimFolder> LookUpAsync(string path, CancellationToken cancellationToken)
    {
        if (!IsPlain(path))
        {
            return CimFolder.Unknown(UnknownFolderCause.Error);
        }

        var disks = await QueryAsync(Wql.Select("DeviceID, DriveType", "Win32_LogicalDisk"), cancellationToken);
        if (!disks.Any(disk => Same(disk.Text("DeviceID"), path[..2]) && disk.Number("DriveType") != NetworkDrive))
        {
            return CimFolder.Unknown(UnknownFolderCause.NoAdminShare);
        }

        // A lookup by an 8.3 name need not give the long one back; the parent's listing has both.
        if (!path.Contains('~') && await QueryAsync(Wql.Select(Properties, "Win32_Directory", ("Name", path)), cancellationToken) is [var row, ..])
        {
            return new CimFolder(FolderState.Exists, path, ShortName(row));
        }

        return path.Length == 3 ? CimFolder.Unknown(UnknownFolderCause.AccessDenied) : await LookInParentAsync(path, cancellationToken);
    }

    private async Task<CimFolder> LookInParentAsync(string path, CancellationToken cancellationToken)
    {
        var parent = await FindAsync(Parent(path), cancellationToken);
        if (parent.State != FolderState.Exists)
        {
            return parent.State == FolderState.Unknown ? parent : new CimFolder(FolderState.Missing);
        }

        var name = Leaf(path);
        var subfolders = await SubfoldersAsync(parent.LongPath, cancellationToken);
        if (subfolders.FirstOrDefault(row => Same(Leaf(row.RequiredText("Name")), name) || Same(ShortName(row), name)) is { } match)
        {
            var longName = Leaf(match.RequiredText("Name"));
            var longPath = Join(parent.LongPath, Same(longName, name) ? name : longName);
            return IsPlain(longPath) ? new CimFolder(FolderState.Exists, longPath, ShortName(match)) : CimFolder.Unknown(UnknownFolderCause.Error);
        }

        if ((await QueryAsync(Wql.Select("Name", "CIM_DataFile", ("Name", Join(parent.LongPath, name))), cancellationToken)).Count > 0)
        {
            return new CimFolder(FolderState.NotAFolder);
        }

        if (name.Contains('~') && subfolders.Any(row => ShortName(row) is null))
        {
            return CimFolder.Unknown(UnknownFolderCause.Error);
        }

        var parentLists = subfolders.Count > 0 || (await FilesAsync(parent.LongPath, cancellationToken)).Count > 0;
        return parentLists ? new CimFolder(FolderState.Missing) : CimFolder.Unknown(UnknownFolderCause.AccessDenied);
    }

    private async Task<IReadOnlyList<CimObject>> QueryAsync(string wql, CancellationToken cancellationToken)
    {
        if (!_answers.TryGetValue(wql, out var rows))
        {
            _answers[wql] = rows = await channel.QueryAsync(wql, cancellationToken);
        }

        return rows;
    }
}

/// <param name="LongPath">Set when the folder exists.</param>
/// <param name="ShortName">The host's 8.3 name for the last component, which is the long name when it has none.</param>
internal sealed record CimFolder(FolderState State, string LongPath = "", string? ShortName = null, UnknownFolderCause? Cause = null)
{
    public static CimFolder Unknown(UnknownFolderCause cause) => new(FolderState.Unknown, Cause: cause);
}
