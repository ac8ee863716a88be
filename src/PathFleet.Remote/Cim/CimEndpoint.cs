namespace PathFleet.Remote.Cim;

/// <summary>Where a host's WinRM listener is.</summary>
/// <param name="Name">What Kerberos and TLS know the host by; <paramref name="Address"/> is what is dialled.</param>
internal sealed record CimEndpoint(string Name, string Address, int Port, bool Https)
{
    public const string FirewallRemedy =
        "Check that the host is on, that WinRM is listening (winrm quickconfig) and that its firewall admits this machine on that port.";

    private const int HttpPort = 5985;
    private const int HttpsPort = 5986;

    public static CimEndpoint For(HostTarget target, ConnectionOptions options)
    {
        var https = target.Port == HttpsPort || (target.Port != HttpPort && options.CimHttps);
        return new CimEndpoint(target.DnsName ?? target.Address, target.Address, target.Port ?? (https ? HttpsPort : HttpPort), https);
    }

    public string Authority => Name.Contains(':') && !Name.StartsWith('[') ? $"[{Name}]:{Port}" : $"{Name}:{Port}";

    public override string ToString() => $"{(Https ? "https" : "http")}://{Authority}/wsman";
}
