using PathFleet.Core.Observations;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote.RemoteRegistry;
using PathFleet.Remote.Smb;

namespace PathFleet.Remote.Permissions;

/// <summary>Permissions through a host's admin shares.</summary>
internal sealed class SmbFiles(PlainFallBack connection) : IFilePermissions
{
    private IReadOnlyList<string>? _administrators;

    public async Task<IReadOnlyList<FileFacts>> ReadAsync(IReadOnlyList<FileQuery> queries, CancellationToken cancellationToken)
    {
        var batch = await connection.ReadAsync(ReadAllAsync, batch => batch.Flaw, cancellationToken);
        return batch.Files;

        async Task<(List<FileFacts> Files, HostException? Flaw)> ReadAllAsync(SmbLink link)
        {
            var reader = new SmbFileReader(link.Smb);
            return (await EachAsync(link.Smb, queries, reader.ReadAsync), reader.Strain.Failure);
        }
    }

    public async Task<HostAccounts> ReadAccountsAsync(IReadOnlyList<string> sids, CancellationToken cancellationToken)
    {
        var accounts = await connection.ReadAsync(
            async link => await AccountReader.ReadAsync(await link.Smb.TreeAsync(SmbSession.PipeShare), sids, _administrators),
            flawIn: null,
            cancellationToken);
        _administrators = accounts.Administrators;
        return accounts;
    }

    public async Task<IReadOnlyList<AclWrite>> ReplaceAsync(IReadOnlyList<AclStep> steps, CancellationToken cancellationToken) =>
        await connection.WriteAsync(
            link => EachAsync(link.Smb, steps, step => ReplaceAsync(link.Smb, step, cancellationToken)), cancellationToken);

    public Task CreateFolderAsync(string path, CancellationToken cancellationToken) =>
        ScratchAsync(
            path, "created", inShare => [SmbRequest.CreateFolder(inShare), SmbRequest.Close], mayBeAbsent: false, cancellationToken);

    public Task DeleteFolderAsync(string path, CancellationToken cancellationToken) => ScratchAsync(
        path,
        "removed",
        inShare => [SmbRequest.Open(inShare, SmbAccess.Delete, SmbFileReader.AsItself | SmbOpenOptions.Directory), SmbRequest.MarkDeleted, SmbRequest.Close],
        mayBeAbsent: true,
        cancellationToken);

    /// <summary>All at once, except in plain mode, which also keeps few files open.</summary>
    private static async Task<List<TAnswer>> EachAsync<T, TAnswer>(SmbSession session, IReadOnlyList<T> items, Func<T, Task<TAnswer>> act)
    {
        var answers = new List<TAnswer>();
        foreach (var together in items.Chunk(session.IsPlain ? 1 : Math.Max(1, items.Count)))
        {
            answers.AddRange(await Task.WhenAll(together.Select(act)));
        }

        return answers;
    }

    private static async Task<AclWrite> ReplaceAsync(SmbSession session, AclStep step, CancellationToken cancellationToken)
    {
        var access = SmbAccess.WriteDac | (step.ChangesOwner ? SmbAccess.WriteOwner : 0);
        var (found, tree, handle) = await new SmbFileReader(session).OpenAsync(step.Path, access);
        if (tree is null)
        {
            return new AclWrite(found, WasWritten: false);
        }

        try
        {
            if (step.StateIn(found) != AclState.Before)
            {
                return new AclWrite(found, WasWritten: false);
            }

            cancellationToken.ThrowIfCancellationRequested();
            var set = await tree.SendAsync(SmbRequest.SetSecurity(step.After.ToRequest(), step.ChangesOwner).For(handle));
            var read = await tree.SendAsync(SmbRequest.QuerySecurity.For(handle));
            var error = Array.Find([set, read], response => !response.Succeeded)?.Status.Describe();
            return new AclWrite(found with { Acl = read.Succeeded ? FileAcl.Read(read.Data()) : null, Error = error }, set.Succeeded);
        }
        finally
        {
            tree.Close(handle);
        }
    }

    private async Task ScratchAsync(
        string path, string done, Func<string, SmbRequest[]> requests, bool mayBeAbsent, CancellationToken cancellationToken)
    {
        var place = DrivePath.Parse(path) ?? throw new ArgumentException($"'{path}' is not a path on a drive.", nameof(path));
        var status = await connection.WriteAsync(SendAsync, cancellationToken);
        if (status != NtStatus.Success && !(mayBeAbsent && status is NtStatus.ObjectNameNotFound or NtStatus.ObjectPathNotFound))
        {
            var kind = status == NtStatus.AccessDenied ? HostErrorKind.AccessDenied : HostErrorKind.Protocol;
            throw new HostException(
                kind, $"{path} could not be {done} ({status.Describe()}).", "Check that the account may write through the admin share.");
        }

        async Task<NtStatus> SendAsync(SmbLink link)
        {
            var tree = await link.Smb.TreeAsync(place.Share);
            var responses = tree.Status == NtStatus.Success ? await tree.OpenAsync(requests(place.InShare)) : [];
            return Array.Find(responses, response => !response.Succeeded)?.Status ?? tree.Status;
        }
    }
}
