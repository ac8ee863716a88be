using PathFleet.Core.Observations;

namespace PathFleet.Remote.Cim;

/// <summary>Answers one batch of folder queries over CIM, all at once. Only an ACL takes a message for each folder.</summary>
internal sealed class CimFolderReader(ICimChannel channel, CimDrives drives)
{
    private const long ListDirectoryRight = 0x1;

    private readonly CimFolderFinder _finder = new(channel, drives);

    public async Task<FolderFacts[]> ReadAllAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken)
    {
        var stamps = queries.Select(query => query.Listing && SystemFolderStamp.MayApply(query.Path)
            ? SystemFolderStamp.ReadAsync(channel, query.Path, cancellationToken)
            : Task.FromResult<long?>(null)).ToList();
        var found = await _finder.FindTogetherAsync([.. queries.Select(query => query.Path)], cancellationToken);

        // System32 goes alone: it is long, and may not be needed.
        var toList = queries.Where(query => query.Listing && found.Contains(query.Path) && !SystemFolderStamp.MayApply(query.Path));
        _finder.ListTogether(toList.Select(query => query.Path), cancellationToken);
        return await Task.WhenAll(queries.Zip(stamps, (query, stamp) => ReadAsync(query, stamp, cancellationToken)));
    }

    private async Task<FolderFacts> ReadAsync(FolderQuery query, Task<long?> stamp, CancellationToken cancellationToken)
    {
        CimFolder folder;
        try
        {
            folder = await _finder.FindAsync(query.Path, cancellationToken);
        }
        catch (CimFaultException fault)
        {
            folder = CimFolder.Unknown(fault.IsDenied ? UnknownFolderCause.AccessDenied : UnknownFolderCause.Error);
        }

        if (folder.State != FolderState.Exists)
        {
            return new FolderFacts(query.Path, folder.State) { UnknownCause = folder.Cause };
        }

        var listing = OrNullAsync(query.Listing, () => ListAsync(folder.LongPath, query.KnownListing, stamp, cancellationToken));
        var security = OrNullAsync(query.Security, () => SecurityAsync(folder.LongPath, cancellationToken));
        var shortPath = OrNullAsync(query.ShortPath, () => ShortPathAsync(folder.LongPath, cancellationToken));
        await Task.WhenAll(listing, security, shortPath);
        return new FolderFacts(query.Path, FolderState.Exists)
        {
            LongPath = query.Path.Contains('~') || !folder.LongPath.Equals(query.Path, StringComparison.OrdinalIgnoreCase) ? folder.LongPath : null,
            ShortPath = await shortPath,
            Listing = await listing,
            SecurityDescriptor = await security is { } descriptor ? descriptor : default(ReadOnlyMemory<byte>?),
        };
    }

    private static async Task<T?> OrNullAsync<T>(bool isWanted, Func<Task<T?>> read)
        where T : class
    {
        try
        {
            return isWanted ? await read() : null;
        }
        catch (CimFaultException)
        {
            return null;
        }
    }

    private async Task<FolderListing?> ListAsync(string path, FolderListing? known, Task<long?> stamping, CancellationToken cancellationToken)
    {
        var stamp = await stamping;
        if (stamp is not null && stamp == known?.Stamp)
        {
            return known;
        }

        var files = await _finder.FilesAsync(path, cancellationToken);
        return files.Count > 0 || await MayListAsync(path, cancellationToken)
            ? new FolderListing([.. files.Select(file => CimFolderFinder.Leaf(file.RequiredText("Name")))], stamp)
            : null;
    }

    private async Task<bool> MayListAsync(string path, CancellationToken cancellationToken) =>
        (await _finder.SubfoldersAsync(path, cancellationToken)).Count > 0
        || (await channel.QueryAsync(Wql.Select("AccessMask", "Win32_Directory", ("Name", path)), cancellationToken) is [var row]
            && (row.Number("AccessMask") & ListDirectoryRight) == ListDirectoryRight);

    // Built name by name, since the provider may shorten only the last one.
    private async Task<string?> ShortPathAsync(string path, CancellationToken cancellationToken)
    {
        if (path.Length == 3)
        {
            return path;
        }

        var longName = CimFolderFinder.Leaf(path);
        return (await _finder.FindAsync(path, cancellationToken)).ShortName is { Length: > 0 } shortName
            && await ShortPathAsync(CimFolderFinder.Parent(path), cancellationToken) is { } parent
            ? CimFolderFinder.Join(parent, shortName.Equals(longName, StringComparison.OrdinalIgnoreCase) ? longName : shortName.ToUpperInvariant())
            : null;
    }

    private async Task<byte[]?> SecurityAsync(string path, CancellationToken cancellationToken)
    {
        var setting = new CimTarget("Win32_LogicalFileSecuritySetting", ("Path", path));
        var output = await channel.InvokeAsync(setting, "GetSecurityDescriptor", [], cancellationToken);
        return output.ReturnValue == 0 && output.Object("Descriptor") is { } descriptor ? CimSecurityDescriptor.ToBinary(descriptor) : null;
    }
}
