using System.Net;

namespace PathFleet.Platform.Web;

internal static class ListenAddress
{
    /// <summary>The address with this machine's name in place of a wildcard.</summary>
    public static string ForLinks(string address)
    {
        var parts = BindingAddress.Parse(address);
        var host = parts.Host is "*" or "+" or "0.0.0.0" or "[::]" ? Environment.MachineName.ToLowerInvariant() : parts.Host;
        return $"{parts.Scheme}://{host}:{parts.Port}";
    }

    public static bool IsPlainBeyondLoopback(string address) =>
        BindingAddress.Parse(address) is { Scheme: "http", IsUnixPipe: false, IsNamedPipe: false, Host: not "localhost" and var host }
        && !(IPAddress.TryParse(host, out var ip) && IPAddress.IsLoopback(ip));
}
