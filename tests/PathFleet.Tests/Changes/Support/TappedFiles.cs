using PathFleet.Core.Observations;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;

namespace PathFleet.Tests.Changes.Support;

/// <summary>Each descriptor that is written is a call of its own, so that a tap can strike in the middle of a batch.</summary>
internal sealed class TappedFiles(TappedFleet fleet, string address, IFilePermissions inner) : IFilePermissions
{
    public Task<IReadOnlyList<FileFacts>> ReadAsync(IReadOnlyList<FileQuery> queries, CancellationToken cancellationToken) =>
        fleet.PassAsync(address, new HostCall { Looks = queries }, () => inner.ReadAsync(queries, cancellationToken));

    public Task<HostAccounts> ReadAccountsAsync(IReadOnlyList<string> sids, CancellationToken cancellationToken) =>
        inner.ReadAccountsAsync(sids, cancellationToken);

    public async Task<IReadOnlyList<AclWrite>> ReplaceAsync(IReadOnlyList<AclStep> steps, CancellationToken cancellationToken)
    {
        var writes = new List<AclWrite>();
        foreach (var call in steps.Select(step => new HostCall { Step = step }))
        {
            writes.AddRange(await fleet.PassAsync(address, call, () => inner.ReplaceAsync([call.Step!], cancellationToken)));
        }

        return writes;
    }

    public Task CreateFolderAsync(string path, CancellationToken cancellationToken) => inner.CreateFolderAsync(path, cancellationToken);

    public Task DeleteFolderAsync(string path, CancellationToken cancellationToken) => inner.DeleteFolderAsync(path, cancellationToken);
}
