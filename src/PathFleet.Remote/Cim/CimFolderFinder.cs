using System.Buffers;
using System.Collections.Concurrent;
using PathFleet.Core.Observations;

namespace PathFleet.Remote.Cim;

/// <summary>
/// Works out whether folders exist, remembering answers for one batch. WMI gives no rows alike for a folder that is
/// absent, one that is closed to the caller and one behind a link that it cannot follow. So a folder is missing only
/// when its parent has been seen to list other things, and not it.
/// </summary>
internal sealed class CimFolderFinder(ICimChannel channel, CimDrives drives)
{
    private const string Properties = "Name, EightDotThreeFileName";
    private const int ListingsAtOnce = 10;
    private const int MaxDepth = 128;
    private static readonly SearchValues<char> NotInNames = SearchValues.Create("*?<>|\":/\t\r\n");

    private readonly ConcurrentDictionary<string, Lazy<Task<CimFolder>>> _folders = new(StringComparer.OrdinalIgnoreCase);
    private readonly BatchedQuery _named = BatchedQuery.ByName(channel, Properties, "Win32_Directory");
    private readonly BatchedQuery _namedFiles = BatchedQuery.ByName(channel, "Name", "CIM_DataFile");
    private readonly BatchedQuery _files = Children(channel, "Name", "CIM_DataFile");
    private readonly BatchedQuery _subfolders = Children(channel, Properties, "Win32_Directory");
    private Task<IReadOnlySet<string>>? _localDrives;

    public static string Leaf(string path) => path[(path.LastIndexOf('\\') + 1)..];

    public static string Parent(string path) => path[..Math.Max(3, path.LastIndexOf('\\'))];

    public static string Join(string folder, string name) => $@"{folder.TrimEnd('\\')}\{name}";

    /// <summary>Comes first. Looks up in few queries the paths that can be asked for by name, and gives those that exist.</summary>
    public async Task<HashSet<string>> FindTogetherAsync(IReadOnlyList<string> paths, CancellationToken cancellationToken)
    {
        var found = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var plain = paths.Where(IsPlain).ToList();
        if (plain.Count == 0)
        {
            return found;
        }

        try
        {
            var local = await (_localDrives = drives.LocalAsync(cancellationToken));
            var asked = plain.FindAll(path => local.Contains(path[..2]) && !path.Contains('~'));
            _named.Ask(asked, cancellationToken);
            var rows = await Task.WhenAll(asked.Select(path => _named.RowsAsync(path, cancellationToken)));
            found.UnionWith(asked.Where((_, index) => rows[index].Count > 0));
            _named.Ask(asked.Where(path => !found.Contains(path)).SelectMany(Ancestors), cancellationToken);
        }
        catch (CimFaultException)
        {
            // It is remembered, and becomes the answer for the folders that it concerns.
        }

        return found;
    }

    public void ListTogether(IEnumerable<string> folders, CancellationToken cancellationToken) => _files.Ask(folders, cancellationToken);

    public Task<CimFolder> FindAsync(string path, CancellationToken cancellationToken) =>
        _folders.GetOrAdd(path, _ => new(() => LookUpAsync(path, cancellationToken))).Value;

    public Task<IReadOnlyList<CimObject>> FilesAsync(string folder, CancellationToken cancellationToken) =>
        _files.RowsAsync(folder, cancellationToken);

    public Task<IReadOnlyList<CimObject>> SubfoldersAsync(string folder, CancellationToken cancellationToken) =>
        _subfolders.RowsAsync(folder, cancellationToken);

    // Windows drops a final dot or blank from a name, so a listing would not show such a name as it is spelled.
    public static bool IsPlain(string path) =>
        path is [_, ':', '\\', ..] && char.IsAsciiLetter(path[0]) && CimText.CanCarry(path)
        && (path.Length == 3 || (path[3..].Split('\\') is { Length: <= MaxDepth } names
            && names.All(name => name is [.., not ('.' or ' ')] && !name.AsSpan().ContainsAny(NotInNames))));

    // Without both Drive and Path, the provider walks the whole disk.
    private static BatchedQuery Children(ICimChannel channel, string properties, string className) => new(
        channel,
        ListingsAtOnce,
        folders => Wql.SelectAny(properties, className, "Path", [.. folders.Select(folder => Join(folder, "")[2..])], ("Drive", folders[0][..2])),
        name => name.Length > 3 ? Parent(name) : "")
    {
        ConfirmsEmpty = true,
    };

    private static IEnumerable<string> Ancestors(string path)
    {
        while (path.Length > 3)
        {
            yield return path = Parent(path);
        }
    }

    private static string? ShortName(CimObject row) => row.Text("EightDotThreeFileName") is { } path ? Leaf(path) : null;

    private static bool Same(string? left, string right) => right.Equals(left, StringComparison.OrdinalIgnoreCase);

    private async Task<CimFolder> LookUpAsync(string path, CancellationToken cancellationToken)
    {
        if (!IsPlain(path))
        {
            return CimFolder.Unknown(UnknownFolderCause.Error);
        }

        if (!(await _localDrives!).Contains(path[..2]))
        {
            return CimFolder.Unknown(UnknownFolderCause.NoAdminShare);
        }

        // A lookup by an 8.3 name need not give the long one back; the parent's listing has both.
        if (!path.Contains('~') && await _named.RowsAsync(path, cancellationToken) is [var row, ..])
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
        var listing = SubfoldersAsync(parent.LongPath, cancellationToken);
        var asFile = _namedFiles.RowsAsync(Join(parent.LongPath, name), cancellationToken);
        await ((Task)asFile).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var subfolders = await listing;
        if (subfolders.FirstOrDefault(row => Same(Leaf(row.RequiredText("Name")), name) || Same(ShortName(row), name)) is { } match)
        {
            var longName = Leaf(match.RequiredText("Name"));
            var longPath = Join(parent.LongPath, Same(longName, name) ? name : longName);
            return IsPlain(longPath) ? new CimFolder(FolderState.Exists, longPath, ShortName(match)) : CimFolder.Unknown(UnknownFolderCause.Error);
        }

        if ((await asFile).Count > 0)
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
}

/// <param name="LongPath">Set when the folder exists.</param>
/// <param name="ShortName">The host's 8.3 name for the last component, which is the long name when it has none.</param>
internal sealed record CimFolder(FolderState State, string LongPath = "", string? ShortName = null, UnknownFolderCause? Cause = null)
{
    public static CimFolder Unknown(UnknownFolderCause cause) => new(FolderState.Unknown, Cause: cause);
}
