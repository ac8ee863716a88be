using PathFleet.Core.Observations;
using PathFleet.Core.Security;
using PathFleet.Remote.RemoteRegistry;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Permissions;

/// <summary>Looks at files and folders as themselves, following no link. A plain one takes one compound.</summary>
internal sealed class SmbFileReader(SmbSession session)
{
    /// <summary>With backup intent, an administrator's privileges open what its permissions close to them.</summary>
    public const SmbOpenOptions AsItself = SmbOpenOptions.ReparsePoint | SmbOpenOptions.BackupIntent;

    private const SmbAccess Looking = SmbAccess.ReadAttributes | SmbAccess.ReadControl;
    private const int LinkCountAt = 16;

    private static readonly SmbRequest List = SmbRequest.QueryDirectory("*", SmbRequest.LargestPayload);
    private static readonly SmbRequest EndCheck = SmbRequest.QueryDirectory("*", 1024);
    private static readonly SmbRequest GetLink = SmbRequest.Control(ReparsePoint.GetControl, [], ReparsePoint.LargestData);

    private Descriptor? _last;

    public ShareStrain Strain { get; } = new();

    public async Task<FileFacts> ReadAsync(FileQuery query)
    {
        SmbRequest[] names = query.OtherNames ? [SmbRequest.QueryStandard] : [];
        SmbRequest[] listing = query.Children ? [List, EndCheck] : [];
        var access = Looking | (query.Children ? SmbAccess.ListDirectory : 0);
        var (file, _, responses) = await SendAsync(query.Path, access, [SmbRequest.QuerySecurity, .. names, .. listing, SmbRequest.Close]);
        if (responses is [{ Status: NtStatus.AccessDenied }, ..] && query.Children)
        {
            return await ReadAsync(query with { Children = false });
        }

        if (responses is not [{ Succeeded: true }, ..])
        {
            return file;
        }

        file = WithDetails(file, responses[1], query.OtherNames ? responses[2] : null);
        if (IsReparsePoint(responses[0]))
        {
            var (_, _, link) = await SendAsync(query.Path, SmbAccess.ReadAttributes, [GetLink, SmbRequest.Close]);
            file = ReparsePoint.Describe(file, link is [{ Succeeded: true }, { Succeeded: true } data, ..] ? data.Data() : []);
        }

        return query.Children && file.Kind == FileKind.Folder
            ? file with { Children = await ListAsync(query.Path, responses[^3..^1]) }
            : file;
    }

    /// <returns>Without a tree when it did not open. Otherwise the caller closes the handle.</returns>
    public async Task<(FileFacts File, SmbTree? Tree, UInt128 Handle)> OpenAsync(string path, SmbAccess access)
    {
        var (file, tree, responses) = await SendAsync(path, Looking | access, [SmbRequest.QuerySecurity, SmbRequest.QueryStandard]);
        if (responses is not [{ Succeeded: true }, ..])
        {
            return (file, null, 0);
        }

        var handle = responses[0].Opened().Id;
        file = WithDetails(file, responses[1], responses[2]);
        if (IsReparsePoint(responses[0]))
        {
            var link = await tree!.SendAsync(GetLink.For(handle));
            file = ReparsePoint.Describe(file, link.Succeeded ? link.Data() : []);
        }

        return (file, tree, handle);
    }

    private static bool IsReparsePoint(SmbResponse open) => open.Opened().Attributes.HasFlag(FileAttributes.ReparsePoint);

    private FileFacts WithDetails(FileFacts file, SmbResponse security, SmbResponse? standard)
    {
        if (Array.Find([security, standard], response => response is { Succeeded: false }) is { } refusal)
        {
            return file with { Error = refusal.Status.Describe() };
        }

        var hasOtherNames = file.Kind == FileKind.File && standard is not null && LinkCount(standard) > 1;
        return file with { Acl = AclOf(security.Data()), HasOtherNames = hasOtherNames };
    }

    /// <summary>The files of a folder nearly all have one descriptor, so they share one reading of it.</summary>
    private FileAcl? AclOf(ReadOnlySpan<byte> bytes)
    {
        var last = _last;
        if (last is null || !bytes.SequenceEqual(last.Bytes))
        {
            last = new Descriptor(bytes.ToArray(), FileAcl.Read(bytes));
            _last = last;
        }

        return last.Acl;
    }

    private static uint LinkCount(SmbResponse standard)
    {
        var reader = new WireReader(standard.Data());
        reader.Skip(LinkCountAt);
        return reader.U32();
    }

    /// <summary>True at the end of the folder, false when there is more, and null when the host refused.</summary>
    private static bool? Collect(SmbResponse answer, List<FolderChild> children)
    {
        if (!answer.Succeeded)
        {
            return answer.Status == NtStatus.NoMoreFiles || (answer.Status == NtStatus.NoSuchFile && children.Count == 0) ? true : null;
        }

        var entries = DirectoryEntry.ReadAll(answer.Data()).Where(entry => entry.Name is not ("." or ".."));
        children.AddRange(entries.Select(entry => new FolderChild(entry.Name, entry.Attributes.HasFlag(FileAttributes.Directory))));
        return false;
    }

    private async Task<List<FolderChild>?> ListAsync(string path, SmbResponse[] firstAnswers)
    {
        var children = new List<FolderChild>();
        var isWhole = Collect(firstAnswers[0], children);
        isWhole = isWhole == false ? Collect(firstAnswers[1], children) : isWhole;
        return isWhole switch
        {
            true => children,
            false => await ListAtLengthAsync(path),
            null => null,
        };
    }

    private async Task<List<FolderChild>?> ListAtLengthAsync(string path)
    {
        var (_, tree, responses) = await SendAsync(path, SmbAccess.ListDirectory | SmbAccess.ReadAttributes, []);
        if (responses is not [{ Succeeded: true } open])
        {
            return null;
        }

        var children = new List<FolderChild>();
        bool? isWhole = false;
        for (var queries = 0; isWhole == false && children.Count <= IFilePermissions.LargestTree; queries++)
        {
            WireReader.Expect(queries <= IFilePermissions.LargestTree, "a folder's listing does not end");
            isWhole = Collect(await tree!.SendAsync(List.For(open.Opened().Id)), children);
        }

        tree!.Close(open.Opened().Id);
        return isWhole is null ? null : children;
    }

    /// <returns>What the open alone shows, and no responses when nothing could be sent.</returns>
    private async Task<(FileFacts File, SmbTree? Tree, SmbResponse[] Responses)> SendAsync(string path, SmbAccess access, SmbRequest[] then)
    {
        var unknown = new FileFacts(path, FileKind.Unknown);
        if (DrivePath.Parse(path) is not { } place)
        {
            return (unknown with { Error = "its path cannot be sent to the host" }, null, []);
        }

        var tree = await session.TreeAsync(place.Share);
        if (tree.Status != NtStatus.Success)
        {
            return (unknown with { Error = $"its drive has no admin share ({tree.Status.Describe()})" }, null, []);
        }

        var responses = await tree.OpenAsync([SmbRequest.Open(place.InShare, access, AsItself), .. then]);
        Strain.Note(responses);
        var file = responses[0].Status switch
        {
            NtStatus.Success =>
                new FileFacts(path, responses[0].Opened().Attributes.HasFlag(FileAttributes.Directory) ? FileKind.Folder : FileKind.File),
            NtStatus.ObjectNameNotFound or NtStatus.ObjectPathNotFound => new FileFacts(path, FileKind.Missing),
            var status => unknown with { Error = status.Describe() },
        };
        return (file, tree, responses);
    }

    private sealed record Descriptor(byte[] Bytes, FileAcl? Acl);
}
