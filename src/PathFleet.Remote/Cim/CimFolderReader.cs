using PathFleet.Core.Observations;

namespace PathFleet.Remote.Cim;

/// <summary>Answers one batch of folder queries over CIM.</summary>
internal sealed class CimFolderReader(ICimChannel channel)
{
    private const long ListDirectoryRight = 0x1;

    private readonly CimFolderFinder _finder = new(channel);

    public async Task<FolderFacts> ReadAsync(FolderQuery query, CancellationToken cancellationToken)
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

        var security = query.Security ? await OrNullAsync(SecurityAsync(folder.LongPath, cancellationToken)) : null;
        return new FolderFacts(query.Path, FolderState.Exists)
        {
            LongPath = query.Path.Contains('~') || !folder.LongPath.Equals(query.Path, StringComparison.OrdinalIgnoreCase) ? folder.LongPath : null,
            ShortPath = query.ShortPath ? await OrNullAsync(ShortPathAsync(folder.LongPath, cancellationToken)) : null,
            Listing = query.Listing ? await OrNullAsync(ListAsync(folder.LongPath, cancellationToken)) : null,
            SecurityDescriptor = security is null ? default(ReadOnlyMemory<byte>?) : security,
        };
    }

    private static async Task<T?> OrNullAsync<T>(Task<T?> reading)
        where T : class
    {
        try
        {
            return await reading;
        }
        catch (CimFaultException)
        {
            return null;
        }
    }

    // There is no stamp: WMI does not show links, and a link's time says nothing about its target's files.
    private async Task<FolderListing?> ListAsync(string path, CancellationToken cancellationToken)
    {
        var files = await _finder.FilesAsync(path, cancellationToken);
        return files.Count > 0 || await MayListAsync(path, cancellationToken)
            ? new FolderListing([.. files.Select(file => CimFolderFinder.Leaf(file.RequiredText("Name")))])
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
