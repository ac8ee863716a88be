using PathFleet.Remote.Smb;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>Opens paths through a host's admin shares, following symbolic links as far as they stay on those.</summary>
internal sealed class AdminShares(SmbSession session)
{
    private const int MostLinks = 16;

    public ShareStrain Strain { get; } = new();

    /// <param name="then">Requests on the opened file, compounded with the open.</param>
    public async Task<ShareOpen> OpenAsync(DrivePath path, SmbAccess access, SmbOpenOptions options, params SmbRequest[] then)
    {
        for (var links = 0; ; links++)
        {
            var tree = await session.TreeAsync(path.Share);
            if (tree.Status != NtStatus.Success)
            {
                Strain.Note(SmbCommand.TreeConnect, tree.Status);
                return new ShareOpen(path, tree, links == 0 ? Refusal(tree.Status) : NtStatus.StoppedOnSymlink, []);
            }

            var responses = await tree.OpenAsync([SmbRequest.Open(path.InShare, access, options), .. then]);
            Strain.Note(responses);
            var status = responses[0].Status;
            var target = status == NtStatus.StoppedOnSymlink && links < MostLinks ? SymbolicLink.Read(responses[0])?.Resolve(path.Text) : null;
            if (target is null || DrivePath.Parse(target) is not { } next)
            {
                return new ShareOpen(path, tree, status, responses);
            }

            path = next;
        }
    }

    // Whatever a share is refused with, it must not read as a folder that was not found.
    private static NtStatus Refusal(NtStatus status) => status == NtStatus.AccessDenied ? status : NtStatus.BadNetworkName;
}

/// <param name="Path">Where the links led.</param>
/// <param name="Responses">To the open and to each request after it; meaningful only on success.</param>
internal sealed record ShareOpen(DrivePath Path, SmbTree Tree, NtStatus Status, SmbResponse[] Responses)
{
    public bool Succeeded => Status == NtStatus.Success;

    public bool IsNotFound => Status is NtStatus.ObjectNameNotFound or NtStatus.ObjectPathNotFound;

    public bool IsLink => Succeeded && File.Attributes.HasFlag(FileAttributes.ReparsePoint);

    public OpenedFile File => Responses[0].Opened();
}
