using System.ComponentModel.DataAnnotations;
using System.Net;

namespace PathFleet.Platform.Web;

internal sealed class WebSettings : IValidatableObject
{
    public const string Section = "Web";

    /// <summary>Where people reach the service, for links in the console and in webhooks.</summary>
    public string? PublicUrl { get; set; }

    /// <summary>Addresses or networks of reverse proxies whose X-Forwarded headers are believed.</summary>
    public string[] TrustedProxies { get; set; } = [];

    /// <summary>The certificate for HTTPS, from the system's store.</summary>
    [RegularExpression("[0-9A-Fa-f]{40}", ErrorMessage = "CertificateThumbprint must be 40 hexadecimal digits, with no spaces.")]
    public string? CertificateThumbprint { get; set; }

    public IEnumerable<IPNetwork> ProxyNetworks() => TrustedProxies.Select(ParseNetwork).OfType<IPNetwork>();

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (PublicUrl is { Length: > 0 } && !(Uri.TryCreate(PublicUrl, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/" }))
        {
            yield return new("PublicUrl must be an http or https address with no path.");
        }

        foreach (var proxy in TrustedProxies.Where(proxy => ParseNetwork(proxy) is null))
        {
            yield return new($"TrustedProxies holds '{proxy}', which is not an IP address or network.");
        }
    }

    private static IPNetwork? ParseNetwork(string text) =>
        IPNetwork.TryParse(text, out var network) ? network
        : IPAddress.TryParse(text, out var address) ? new IPNetwork(address, address.GetAddressBytes().Length * 8)
        : null;
}
