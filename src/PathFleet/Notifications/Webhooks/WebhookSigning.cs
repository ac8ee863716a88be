using System.Security.Cryptography;
using System.Text;

namespace PathFleet.Notifications.Webhooks;

/// <summary>Secrets and signatures in the form of the Standard Webhooks specification, so that its libraries can check ours.</summary>
internal static class WebhookSigning
{
    private const string Prefix = "whsec_";

    public static string NewSecret() => Prefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    public static string Sign(string secret, string id, string timestamp, string body) =>
        "v1," + Convert.ToBase64String(HMACSHA256.HashData(Convert.FromBase64String(secret[Prefix.Length..]), Encoding.UTF8.GetBytes($"{id}.{timestamp}.{body}")));
}
