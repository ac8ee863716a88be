using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using PathFleet.Platform.Api;

namespace PathFleet.Pages.Import;

/// <summary>
/// Carries a list from one preview to the next, so that it can be read another way without being chosen again.
/// It can hold passwords, so it is stored nowhere and travels encrypted for this user alone.
/// </summary>
internal sealed class SealedList(IDataProtectionProvider protection, string user)
{
    private const int MaxPackedBytes = 8 << 20;

    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(1);

    private readonly ITimeLimitedDataProtector _protector =
        protection.CreateProtector("host-list-preview", user).ToTimeLimitedDataProtector();

    /// <summary>Null for a list that is too large to carry in a page.</summary>
    public string? Seal(byte[] list)
    {
        using var packed = new MemoryStream();
        using (var packer = new DeflateStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(list);
        }

        return packed.Length > MaxPackedBytes ? null : Convert.ToBase64String(_protector.Protect(packed.ToArray(), Lifetime));
    }

    public byte[] Open(string text)
    {
        try
        {
            using var unpacker = new DeflateStream(
                new MemoryStream(_protector.Unprotect(Convert.FromBase64String(text))), CompressionMode.Decompress);
            using var list = new MemoryStream();
            unpacker.CopyTo(list);
            return list.ToArray();
        }
        catch (Exception exception) when (exception is CryptographicException or FormatException)
        {
            throw Refusal.BadInput("The preview has expired. Choose the list again.");
        }
    }
}
