using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote;
using PathFleet.Remote.Permissions;
using SMBLibrary;
using SMBLibrary.Client;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>Answers a scan's questions about a sample host's drive C with SMBLibrary, in the fewest calls and with no care for odd cases.</summary>
internal sealed class SmbLibrarySession(SMB2Client client) : IHostSession, IFilePermissions
{
    private const SecurityInformation OwnerAndAcl =
        SecurityInformation.OWNER_SECURITY_INFORMATION | SecurityInformation.DACL_SECURITY_INFORMATION;

    private readonly SmbLibraryRegistry _registry = new(client.TreeConnect("IPC$", out _));
    private readonly ISMBFileStore _drive = client.TreeConnect("C$", out _);

    public IFilePermissions Files => this;

    public static NTStatus Open(INTFileStore share, string path, AccessMask access, CreateOptions options, out object handle) =>
        share.CreateFile(out handle, out _, path, access, 0, ShareAccess.Read | ShareAccess.Write, CreateDisposition.FILE_OPEN, options, null);

    public Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<KeyReading>>([.. queries.Select(_registry.Read)]);

    public Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<FolderFacts>>([.. queries.Select(Read)]);

    public async Task<IReadOnlyList<ProgramFacts>> ReadProgramsAsync(IReadOnlyList<ProgramQuery> queries, CancellationToken cancellationToken) =>
        await Task.WhenAll(queries.Select(ReadProgramAsync));

    public Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken) =>
        Task.FromResult(_registry.LastWritten(KeyPath.Machine("HARDWARE")));

    public Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken) => throw new NotSupportedException();

    public Task<IReadOnlyList<FileFacts>> ReadAsync(IReadOnlyList<FileQuery> queries, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<FileFacts>>([.. queries.Select(Read)]);

    /// <summary>It is spared looking accounts up.</summary>
    public Task<HostAccounts> ReadAccountsAsync(IReadOnlyList<string> sids, CancellationToken cancellationToken) =>
        Task.FromResult(HostAccounts.Unknown);

    public Task<IReadOnlyList<AclWrite>> ReplaceAsync(IReadOnlyList<AclStep> steps, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task CreateFolderAsync(string path, CancellationToken cancellationToken) => throw new NotSupportedException();

    public Task DeleteFolderAsync(string path, CancellationToken cancellationToken) => throw new NotSupportedException();

    public ValueTask DisposeAsync()
    {
        client.Disconnect();
        return ValueTask.CompletedTask;
    }

    private FolderFacts Read(FolderQuery query)
    {
        if (Open(_drive, query.Path[3..], AccessMask.GENERIC_READ, CreateOptions.FILE_DIRECTORY_FILE, out var folder) != NTStatus.STATUS_SUCCESS)
        {
            return new FolderFacts(query.Path, FolderState.Missing);
        }

        var facts = new FolderFacts(query.Path, FolderState.Exists);
        if (query.Security)
        {
            facts = facts with { SecurityDescriptor = SecurityOf(folder) };
        }

        if (query.Listing)
        {
            _drive.QueryDirectory(out var entries, folder, "*", FileInformationClass.FileDirectoryInformation);
            var files = entries.Cast<FileDirectoryInformation>().Where(entry => !entry.FileAttributes.HasFlag(SMBLibrary.FileAttributes.Directory));
            facts = facts with { Listing = new FolderListing([.. files.Select(file => file.FileName)]) };
        }

        _drive.CloseFile(folder);
        return facts;
    }

    private FileFacts Read(FileQuery query)
    {
        SmbLibraryClient.Require(Open(_drive, query.Path[3..], AccessMask.READ_CONTROL, 0, out var file));
        var facts = new FileFacts(query.Path, query.IsFolder ? FileKind.Folder : FileKind.File) { Acl = FileAcl.Read(SecurityOf(file)) };
        _drive.CloseFile(file);
        return facts;
    }

    private byte[] SecurityOf(object handle)
    {
        SmbLibraryClient.Require(_drive.GetSecurityInformation(out var descriptor, handle, OwnerAndAcl));
        return descriptor.GetBytes();
    }

    private async Task<ProgramFacts> ReadProgramAsync(ProgramQuery query)
    {
        SmbLibraryClient.Require(Open(_drive, query.Path[3..], AccessMask.GENERIC_READ, CreateOptions.FILE_NON_DIRECTORY_FILE, out var file));
        var facts = await PortableExecutable.ReadAsync(query.Path, ReadRange, query.Imports);
        _drive.CloseFile(file);
        return facts;

        Task<ReadOnlyMemory<byte>> ReadRange(long offset, int length)
        {
            _drive.ReadFile(out var data, file, offset, length);
            return Task.FromResult<ReadOnlyMemory<byte>>(data);
        }
    }
}
