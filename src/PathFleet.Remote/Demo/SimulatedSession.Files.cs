using PathFleet.Core.Observations;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote.Demo;

internal sealed partial class SimulatedSession : IFilePermissions
{
    public IFilePermissions Files => this;

    public async Task<IReadOnlyList<FileFacts>> ReadAsync(IReadOnlyList<FileQuery> queries, CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        return [.. queries.Select(CurrentHost().Drives.Read)];
    }

    public async Task<HostAccounts> ReadAccountsAsync(IReadOnlyList<string> sids, CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        return host.Accounts with { Names = [.. sids.Select(sid => new AccountName(sid, host.Accounts.NameOf(sid)))] };
    }

    public async Task<IReadOnlyList<AclWrite>> ReplaceAsync(IReadOnlyList<AclStep> steps, CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        var drives = CurrentHost().Drives;
        var writes = new List<AclWrite>();
        foreach (var step in steps)
        {
            var found = drives.Read(new FileQuery(step.Path, IsFolder: false));
            var isDue = step.StateIn(found) == AclState.Before;
            if (isDue)
            {
                Write(SimulatedHost.WriteOf(step.Path, step.After));
            }

            writes.Add(new AclWrite(isDue ? found with { Acl = step.After } : found, isDue));
        }

        return writes;
    }

    public async Task CreateFolderAsync(string path, CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        host.AddFolder(path);
    }

    public async Task DeleteFolderAsync(string path, CancellationToken cancellationToken)
    {
        await ExchangeAsync(cancellationToken);
        host.Delete(path);
    }
}
