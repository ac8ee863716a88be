using System.Globalization;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Writing;

/// <summary>
/// A backup's bytes in a form that CIM reads back unexpanded. That is a REG_BINARY, which takes an XML element for each byte.
/// A value too long for WinRM's default message size that way becomes a REG_SZ: the number of bytes, a colon, and their Base64.
/// </summary>
internal static class BackupTwin
{
    private const int LongestBinary = 16_384;

    public static StoredValue Of(StoredValue value) => value.Bytes.Length <= LongestBinary
        ? new StoredValue(RegistryType.Binary, value.Bytes.Span)
        : StoredValue.FromText(AsText(value.Bytes.Span), RegistryType.Sz);

    /// <summary>Null when the twin is absent, unread or not whole.</summary>
    public static StoredValue? Read(StoredValue? twin, RegistryType type) => twin?.Type switch
    {
        RegistryType.Binary => new StoredValue(type, twin.Bytes.Span),
        RegistryType.Sz => FromText(twin.Text, type),
        _ => null,
    };

    private static string AsText(ReadOnlySpan<byte> bytes) =>
        string.Create(CultureInfo.InvariantCulture, $"{bytes.Length}:{Convert.ToBase64String(bytes)}");

    private static StoredValue? FromText(string text, RegistryType type)
    {
        var bytes = new byte[text.Length];
        var isWhole = Convert.TryFromBase64Chars(text.AsSpan(text.IndexOf(':') + 1), bytes, out var length)
            && AsText(bytes.AsSpan(0, length)) == text;
        return isWhole ? new StoredValue(type, bytes.AsSpan(0, length)) : null;
    }
}
