using PathFleet.Core.Observations;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote.Cim;

/// <summary>Permissions over CIM, to read only: WMI shows no links, and gives a descriptor too inexactly to put it back.</summary>
internal sealed class CimFiles(ICimChannel channel, IHostSession session) : IFilePermissions
{
    public bool CanWrite => false;

    public async Task<IReadOnlyList<FileFacts>> ReadAsync(IReadOnlyList<FileQuery> queries, CancellationToken cancellationToken) =>
        await Task.WhenAll(queries.Select(query => ReadAsync(query, cancellationToken)));

    public Task<HostAccounts> ReadAccountsAsync(IReadOnlyList<string> sids, CancellationToken cancellationToken) =>
        Task.FromResult(new HostAccounts(null, [.. sids.Select(sid => new AccountName(sid, null))]));

    public Task<IReadOnlyList<AclWrite>> ReplaceAsync(IReadOnlyList<AclStep> steps, CancellationToken cancellationToken) =>
        throw ReadOnly();

    public Task CreateFolderAsync(string path, CancellationToken cancellationToken) => throw ReadOnly();

    public Task DeleteFolderAsync(string path, CancellationToken cancellationToken) => throw ReadOnly();

    private static HostException ReadOnly() =>
        new(HostErrorKind.AccessDenied, "PathFleet changes no permissions over CIM.", "Use the registry transport for this host.");

    private async Task<FileFacts> ReadAsync(FileQuery query, CancellationToken cancellationToken)
    {
        try
        {
            var setting = new CimTarget("Win32_LogicalFileSecuritySetting", ("Path", query.Path));
            var output = await channel.InvokeAsync(setting, "GetSecurityDescriptor", [], cancellationToken);
            var bytes = output.ReturnValue == 0 && output.Object("Descriptor") is { } descriptor
                ? CimSecurityDescriptor.ToBinary(descriptor)
                : null;
            var folders = query.Children
                ? await session.ReadFoldersAsync([new FolderQuery(query.Path) { Listing = true }], cancellationToken)
                : [];
            return new FileFacts(query.Path, query.IsFolder ? FileKind.Folder : FileKind.File)
            {
                Acl = bytes is null ? null : FileAcl.Read(bytes),
                Children = folders is [{ Listing: { } listing }]
                    ? [.. listing.Files.Select(name => new FolderChild(name, IsFolder: false))]
                    : null,
            };
        }
        catch (CimFaultException fault)
        {
            return new FileFacts(query.Path, FileKind.Unknown) { Error = fault.Message };
        }
    }
}
