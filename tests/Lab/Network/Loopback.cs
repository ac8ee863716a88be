using System.Net;
using System.Net.Sockets;

namespace PathFleet.Lab;

public static class Loopback
{
    /// <summary>An address in 127/8 that nothing else is likely to use. Only Linux answers on all of them.</summary>
    public static string NewAddress() => OperatingSystem.IsLinux()
        ? $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(256)}.{Random.Shared.Next(1, 255)}"
        : "127.0.0.1";

    /// <summary>A port on which nothing listens: for a server about to start, or for a dead host.</summary>
    public static int FreePort(string address)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Parse(address), 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }

    public static bool IsListening(string address, int port)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Connect(IPAddress.Parse(address), port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
