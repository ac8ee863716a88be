using System.Net;
using System.Net.Sockets;

namespace PathFleet.Remote.Smb;

internal static class TcpDialler
{
    // RFC 8305's head start, so that a dead IPv6 or stale address does not use up the time-out.
    private static readonly TimeSpan HeadStart = TimeSpan.FromMilliseconds(250);

    public static async Task<IPAddress[]> ResolveAsync(string host, CancellationToken cancellationToken)
    {
        try
        {
            // The resolver does not always heed cancellation, and takes an empty name for this machine's.
            var addresses = host.Length == 0 ? [] : await Dns.GetHostAddressesAsync(host, cancellationToken).WaitAsync(cancellationToken);
            return addresses.Length > 0 ? addresses : throw new SocketException((int)SocketError.NoData);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            throw new HostException(HostErrorKind.Unreachable, $"The name {host} does not resolve.", "Check its spelling and its DNS record, or give the host an address.", error)
            {
                Step = ConnectionStep.Name,
            };
        }
    }

    /// <summary>Connects to whichever address answers first.</summary>
    public static async Task<NetworkStream> ConnectAsync(string host, IPAddress[] addresses, int port, TimeProvider time, CancellationToken cancellationToken)
    {
        using var race = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var attempts = addresses.Select((address, i) => AttemptAsync(address, port, HeadStart * i, time, race.Token)).ToList();
        Socket? winner = null;
        await foreach (var attempt in Task.WhenEach(attempts))
        {
            if (attempt.IsCompletedSuccessfully && winner is null)
            {
                winner = attempt.Result;
                race.Cancel();
            }
            else if (attempt.IsCompletedSuccessfully)
            {
                attempt.Result.Dispose();
            }
        }

        if (winner is not null)
        {
            return new NetworkStream(winner, ownsSocket: true);
        }

        cancellationToken.ThrowIfCancellationRequested();
        var cause = attempts[0].Exception!.GetBaseException();
        throw new HostException(
            HostErrorKind.Unreachable,
            $"Port {port} of {host} cannot be reached: {cause.Message.TrimEnd('.')}.",
            $"Check that the host is on, that its Server service runs and that its firewall admits this machine on TCP port {port} (File and Printer Sharing).",
            cause)
        {
            Step = ConnectionStep.Port,
        };
    }

    private static async Task<Socket> AttemptAsync(IPAddress address, int port, TimeSpan delay, TimeProvider time, CancellationToken cancellationToken)
    {
        await Task.Delay(delay, time, cancellationToken);
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(address, port, cancellationToken);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
