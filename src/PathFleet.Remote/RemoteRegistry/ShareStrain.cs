using PathFleet.Remote.Smb;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>Notes a refusal that is no answer about a folder: the host was short of resources, or would not take a compound.</summary>
internal sealed class ShareStrain
{
    public HostException? Failure { get; private set; }

    public void Note(SmbCommand command, NtStatus status)
    {
        var isStrain = status switch
        {
            NtStatus.InsufficientResources or NtStatus.InsufficientServerResources or NtStatus.NoMemory => true,
            NtStatus.TooManyOpenedFiles or NtStatus.RequestNotAccepted or NtStatus.InternalError => true,
            NtStatus.FileClosed or NtStatus.InvalidHandle => true,

            // A volume without ACLs or 8.3 names answers a query for them in this way.
            NtStatus.InvalidParameter or NtStatus.NotSupported or NtStatus.InvalidDeviceRequest =>
                command is SmbCommand.Create or SmbCommand.QueryDirectory,
            _ => false,
        };
        if (isStrain)
        {
            Failure ??= new HostException(HostErrorKind.Protocol, $"The host refused a request about a folder ({status.Describe()}).");
        }
    }

    /// <summary>What follows a failed open, or the end of a listing, may only be that status handed down.</summary>
    public void Note(SmbResponse[] compound)
    {
        foreach (var response in compound)
        {
            var command = response.Header.Command;
            if (command == SmbCommand.Close || response.Status is NtStatus.NoMoreFiles or NtStatus.NoSuchFile)
            {
                return;
            }

            Note(command, response.Status);
            if (command == SmbCommand.Create && !response.Succeeded)
            {
                return;
            }
        }
    }
}
