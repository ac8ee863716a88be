using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace PathFleet.Access.Accounts;

/// <summary>The secrets in tokens and links. With 256 random bits there is nothing to guess, so a fast hash is enough.</summary>
internal static class Secrets
{
    public static string New() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
