using System.Net.Sockets;
using PathFleet.Remote.Smb;

namespace PathFleet.Remote;

internal static class HostPort
{
    public const int Smb = 445;
    public const string SmbRemedy = "Check that the host is on and that its firewall admits this machine on that port (File and Printer Sharing).";

    /// <param name="remedy">What to check when the name resolves but nothing accepts on the port.</param>
    public static async Task<NetworkStream> OpenAsync(
        string address, int port, TimeSpan limit, string remedy, TimeProvider time, CancellationToken cancellationToken)
    {
        var step = ConnectionStep.Name;
        try
        {
            return await Deadline.RunAsync(limit, time, DialAsync, Late, cancellationToken);
        }
        catch (HostException error) when (step == ConnectionStep.Port)
        {
            throw new HostException(error.Kind, error.Message, remedy, error.InnerException) { Step = step };
        }

        async Task<NetworkStream> DialAsync(CancellationToken token)
        {
            var addresses = await TcpDialler.ResolveAsync(address, token);
            step = ConnectionStep.Port;
            return await TcpDialler.ConnectAsync(address, addresses, port, time, token);
        }

        HostException Late() => new(
            HostErrorKind.Unreachable,
            $"{(step == ConnectionStep.Name ? $"The name {address} did not resolve" : $"Port {port} of {address} did not answer")} within {limit.TotalSeconds:0.#} s.")
        {
            Step = step,
        };
    }
}
