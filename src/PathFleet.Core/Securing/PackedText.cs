using System.IO.Compression;
using System.Runtime.InteropServices;

namespace PathFleet.Core.Securing;

/// <summary>UTF-16 text in gzip, which any Windows can open, and which keeps a name that is not valid Unicode.</summary>
public static class PackedText
{
    public static byte[] Pack(string text)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.SmallestSize))
        {
            zip.Write(MemoryMarshal.AsBytes(text.AsSpan()));
        }

        return packed.ToArray();
    }

    public static string Unpack(byte[] packed)
    {
        using var zip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        zip.CopyTo(bytes);
        return new string(MemoryMarshal.Cast<byte, char>(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
    }

    /// <summary>For bytes from a host: unpacks no further than the text is long.</summary>
    public static bool Holds(ReadOnlySpan<byte> packed, string text)
    {
        var expected = MemoryMarshal.AsBytes(text.AsSpan());
        var found = new byte[expected.Length + 1];
        try
        {
            using var zip = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
            return found.AsSpan(0, zip.ReadAtLeast(found, found.Length, throwOnEndOfStream: false)).SequenceEqual(expected);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
