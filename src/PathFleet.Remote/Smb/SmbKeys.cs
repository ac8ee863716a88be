using System.Security.Cryptography;

namespace PathFleet.Remote.Smb;

/// <summary>A session's keys, as the client uses them (MS-SMB2 3.2.5.3.1).</summary>
internal sealed record SmbKeys(byte[] Signing, byte[] Encryption, byte[] Decryption)
{
    /// <param name="logonHash">The hash of every message up to the logon's last, which ties SMB 3.1.1's keys to what was negotiated.</param>
    public static SmbKeys Derive(SmbDialect dialect, CipherAlgorithm cipher, byte[] logonKey, byte[] logonHash)
    {
        var sessionKey = new byte[16];
        logonKey.AsSpan(0, Math.Min(logonKey.Length, sessionKey.Length)).CopyTo(sessionKey);
        var (cipherKey, length) = cipher is CipherAlgorithm.Aes256Ccm or CipherAlgorithm.Aes256Gcm ? (logonKey, 32) : (sessionKey, 16);
        return dialect switch
        {
            SmbDialect.Smb21 => new SmbKeys(sessionKey, [], []),
            SmbDialect.Smb311 => new SmbKeys(
                Kdf(sessionKey, "SMBSigningKey\0"u8, logonHash, 16),
                Kdf(cipherKey, "SMBC2SCipherKey\0"u8, logonHash, length),
                Kdf(cipherKey, "SMBS2CCipherKey\0"u8, logonHash, length)),
            _ => new SmbKeys(
                Kdf(sessionKey, "SMB2AESCMAC\0"u8, "SmbSign\0"u8, 16),
                Kdf(sessionKey, "SMB2AESCCM\0"u8, "ServerIn \0"u8, 16),
                Kdf(sessionKey, "SMB2AESCCM\0"u8, "ServerOut\0"u8, 16)),
        };
    }

    private static byte[] Kdf(byte[] key, ReadOnlySpan<byte> label, ReadOnlySpan<byte> context, int length) =>
        SP800108HmacCounterKdf.DeriveBytes(key, HashAlgorithmName.SHA256, label, context, length);
}
