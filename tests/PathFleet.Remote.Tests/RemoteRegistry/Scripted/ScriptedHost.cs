using System.Net.Sockets;
using PathFleet.Core.HostLists;
using PathFleet.Lab;
using PathFleet.Remote.Smb;

namespace PathFleet.Remote.Tests.RemoteRegistry.Scripted;

/// <summary>
/// An SMB 2.1 server that behaves as the specifications say Windows does where Samba differs, and that misbehaves on
/// request under a valid signature. It is a reading of the specifications, not a recording of Windows.
/// </summary>
internal sealed class ScriptedHost : LoopbackServer
{
    private readonly Lock _oneAtATime = new();

    public ScriptedRegistry Registry { get; } = new();

    public ScriptedDrive Drive { get; } = new();

    public HostTarget Target => new("scripted", Address, Port, Transport.Registry, SambaHost.Admin);

    /// <summary>How many opens of the pipe fail while the service starts.</summary>
    public int OpensBeforeStart { get; set; }

    /// <summary>How many more opens of the pipe are answered; below zero once some have been left waiting.</summary>
    public int OpensAnswered { get; set; } = int.MaxValue;

    /// <summary>The most that one read of the pipe returns; the rest of a message follows an overflow.</summary>
    public int PipeChunk { get; init; } = int.MaxValue;

    public int FragmentSize { get; init; } = 4280;

    public int CreditLimit { get; init; } = 128;

    /// <summary>Sends an unsigned STATUS_PENDING, with the credits, ahead of each reply from the pipe.</summary>
    public bool SendsInterims { get; init; }

    /// <summary>Fails a folder query that is not the last of its compound, as Windows does one that must wait.</summary>
    public bool QueriesMustWait { get; init; }

    /// <summary>Fails every request that follows another in a compound.</summary>
    public NtStatus? CompoundRefusal { get; set; }

    /// <summary>Changes or replaces a reply before it is signed.</summary>
    public Func<ScriptedReply, ScriptedReply>? Rewrite { get; set; }

    /// <summary>Folders that have been opened and not closed.</summary>
    public int OpenFolders { get; set; }

    protected override async Task ServeAsync(NetworkStream client, CancellationToken cancellationToken)
    {
        var connection = new ScriptedConnection(this);
        while (true)
        {
            var request = await SmbFrames.ReadAsync(client, cancellationToken);
            List<byte[]> replies;
            lock (_oneAtATime)
            {
                replies = [.. connection.Answer(request)];
            }

            foreach (var frame in replies)
            {
                await SmbFrames.WriteAsync(client, frame, cancellationToken);
            }
        }
    }
}

internal sealed record ScriptedReply(NtStatus Status, byte[] Body)
{
    public SmbCommand Command { get; init; }

    public bool Unsigned { get; init; }

    public static ScriptedReply Error(NtStatus status) => new(status, [9, 0, 0, 0, 0, 0, 0, 0, 0]);
}
