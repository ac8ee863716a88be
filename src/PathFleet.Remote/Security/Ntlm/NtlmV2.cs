using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Security.Ntlm;

/// <summary>The calculations of MS-NLMP 3.3.2.</summary>
[SuppressMessage("Security", "CA5351", Justification = "NTLM is defined in terms of MD5.")]
internal static class NtlmV2
{
    public static byte[] Hmac(ReadOnlySpan<byte> key, ReadOnlySpan<byte> data) => HMACMD5.HashData(key, data);

    public static byte[] Digest(ReadOnlySpan<byte> data) => MD5.HashData(data);

    /// <summary>NTOWFv2.</summary>
    public static byte[] ResponseKey(Account account, string password) =>
        Hmac(Md4.Hash(Encoding.Unicode.GetBytes(password)), Encoding.Unicode.GetBytes(account.User.ToUpperInvariant() + account.Domain));

    public static (byte[] Response, byte[] SessionBaseKey) Respond(
        byte[] responseKey, ReadOnlySpan<byte> serverChallenge, ReadOnlySpan<byte> clientChallenge, ulong time, ReadOnlySpan<byte> targetInfo)
    {
        var blob = new WireWriter().U8(1).U8(1).Zeros(6).U64(time).Bytes(clientChallenge).Zeros(4).Bytes(targetInfo).Zeros(4).Written;
        var proof = Hmac(responseKey, [.. serverChallenge, .. blob]);
        return ([.. proof, .. blob], Hmac(responseKey, proof));
    }
}
