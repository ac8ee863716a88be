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

    /// <summary>Where a program on the same machine reaches a bound address; null unless that is over TCP.</summary>
    public static Uri? FromThisMachine(string address)
    {
        var parts = BindingAddress.Parse(address);
        if (parts.IsUnixPipe || parts.IsNamedPipe)
        {
            return null;
        }

        return new UriBuilder(parts.Scheme, parts.Host is "0.0.0.0" or "[::]" ? "localhost" : parts.Host, parts.Port).Uri;
    }

    public static bool IsPlainBeyondLoopback(string address) =>
        BindingAddress.Parse(address) is { Scheme: "http", IsUnixPipe: false, IsNamedPipe: false, Host: not "localhost" and var host }
        && !(IPAddress.TryParse(host, out var ip) && IPAddress.IsLoopback(ip));
}
