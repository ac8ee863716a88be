using System.Net.Sockets;
using PathFleet.Remote.RemoteRegistry;
using PathFleet.Remote.Rpc;

namespace PathFleet.Lab;

/// <summary>
/// Keeps one of Samba's registry workers running. While none is, Samba starts five and gives each one waiting pipe. Any
/// further pipes stay in its queue, and the next clients wait behind them for as long as the first stays connected.
/// </summary>
internal static class RegistryWorker
{
    /// <summary>For smb.conf. By default a worker exits after an idle minute.</summary>
    public const string StaysRunning = "rpcd_winreg:idle_seconds = 86400";

    /// <summary>Binds on the daemon's local socket, which takes no logon and so works on every kind of host.</summary>
    public static async Task StartAsync(LabProcess daemon, string socketPath, CancellationToken cancellationToken)
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        await daemon.WaitUntilAsync(Connects, cancellationToken);
        await socket.SendAsync(RpcPdu.Bind(WinregPipe.Contract, version: 1, fragmentSize: 4280), cancellationToken);
        await daemon.WaitUntilAsync(() => socket.Available > 0, cancellationToken);

        bool Connects()
        {
            try
            {
                socket.Connect(new UnixDomainSocketEndPoint(socketPath));
                return true;
            }
            catch (SocketException)
            {
                return false;
            }
        }
    }
}
