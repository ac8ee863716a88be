using System.Collections.Concurrent;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>The long and 8.3 spellings of paths, asked of the host name by name. Null unless it answers for every name.</summary>
internal sealed class FolderNames(AdminShares shares)
{
    private const int EntryRoom = 4096;

    private readonly ConcurrentDictionary<DrivePath, Task<string?>> _longNames = new();
    private readonly ConcurrentDictionary<DrivePath, Task<string?>> _shortNames = new();

    /// <summary>Also null when the path holds nothing like an 8.3 name.</summary>
    public async Task<string?> LongPathAsync(DrivePath path) =>
        path.Text.Contains('~') ? await RespellAsync(path, step => _longNames.GetOrAdd(step, LongNameAsync)) : null;

    public Task<string?> ShortPathAsync(DrivePath path) => RespellAsync(path, step => _shortNames.GetOrAdd(step, ShortNameAsync));

    private static async Task<string?> RespellAsync(DrivePath path, Func<DrivePath, Task<string?>> spelling)
    {
        var names = await Task.WhenAll(path.Lineage().Reverse().Select(spelling));
        return names.Contains(null) ? null : path.Text[..3] + string.Join('\\', names);
    }

    /// <summary>A search of the parent matches either name, and answers with the long one.</summary>
    private async Task<string?> LongNameAsync(DrivePath path)
    {
        if (!path.Name.Contains('~'))
        {
            return path.Name;
        }

        var search = SmbRequest.QueryDirectory(path.Name, EntryRoom);
        var parent = await shares.OpenAsync(path.Parent!, SmbAccess.ListDirectory | SmbAccess.ReadAttributes, SmbOpenOptions.Directory, search, SmbRequest.Close);
        return parent.Succeeded && parent.Responses[1].Succeeded && DirectoryEntry.ReadAll(parent.Responses[1].Data()) is [var entry] ? entry.Name : null;
    }

    private async Task<string?> ShortNameAsync(DrivePath path)
    {
        var folder = await shares.OpenAsync(path, SmbAccess.ReadAttributes, SmbOpenOptions.ReparsePoint, SmbRequest.QueryShortName, SmbRequest.Close);
        if (!folder.Succeeded || !folder.Responses[1].Succeeded)
        {
            // "Not found" from the query means that the volume made no 8.3 name for it.
            return folder.Succeeded && folder.Responses[1].Status == NtStatus.ObjectNameNotFound ? path.Name : null;
        }

        var reader = new WireReader(folder.Responses[1].Data());
        var name = DirectoryEntry.ReadName(ref reader);
        return name.Equals(path.Name, StringComparison.OrdinalIgnoreCase) ? path.Name : name;
    }
}
