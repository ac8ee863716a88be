using System.ComponentModel;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace PathFleet.Lab;

/// <summary>Offers on 127.0.0.1 a port of the loopback in another process's network namespace, which has no other way in or out.</summary>
internal sealed class NamespaceBridge(int processId, int innerPort) : LoopbackServer("127.0.0.1")
{
    private const int NetworkNamespace = 0x40000000;

    public bool IsListening()
    {
        using var socket = CreateInnerSocket();
        try
        {
            socket.Connect(IPAddress.Loopback, innerPort);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    protected override async Task ServeAsync(NetworkStream client, CancellationToken cancellationToken)
    {
        using var socket = CreateInnerSocket();
        await socket.ConnectAsync(IPAddress.Loopback, innerPort, cancellationToken);
        await using var server = new NetworkStream(socket);
        await Task.WhenAny(client.CopyToAsync(server, cancellationToken), server.CopyToAsync(client, cancellationToken));
    }

    [DllImport("libc", EntryPoint = "setns", SetLastError = true)]
    private static extern int EnterNamespace(SafeHandle file, int kind);

    /// <summary>A socket stays in the namespace where it was made, so a thread enters, makes one and ends.</summary>
    private Socket CreateInnerSocket()
    {
        using var inner = File.OpenHandle($"/proc/{processId}/ns/net");
        Socket? socket = null;
        var error = 0;
        var thread = new Thread(() =>
        {
            error = EnterNamespace(inner, NetworkNamespace) == 0 ? 0 : Marshal.GetLastPInvokeError();
            socket = error == 0 ? new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true } : null;
        });
        thread.Start();
        thread.Join();
        return socket ?? throw new Win32Exception(error);
    }
}
