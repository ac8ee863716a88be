using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace PathFleet.Core.Security;

/// <summary>A SID's text and binary forms (MS-DTYP 2.4.2). The framework's own type works only on Windows.</summary>
public static class Sid
{
    private const int MostSubAuthorities = 15;

    public static string? Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [1, <= MostSubAuthorities and var count, ..] || bytes.Length < 8 + (4 * count))
        {
            return null;
        }

        var text = new StringBuilder("S-1-").Append(BinaryPrimitives.ReadUInt64BigEndian(bytes) & 0xFFFF_FFFF_FFFF);
        for (var i = 0; i < count; i++)
        {
            text.Append('-').Append(BinaryPrimitives.ReadUInt32LittleEndian(bytes[(8 + (4 * i))..]));
        }

        return text.ToString();
    }

    public static bool IsValid(string? sid) => Numbers(sid) is not null;

    public static byte[] ToBytes(string sid)
    {
        var numbers = Numbers(sid) ?? throw new FormatException($"'{sid}' is not a SID.");
        var bytes = new byte[4 + (4 * numbers.Count)];
        BinaryPrimitives.WriteUInt64BigEndian(bytes, numbers[0]);
        (bytes[0], bytes[1]) = (1, (byte)(numbers.Count - 1));
        for (var i = 1; i < numbers.Count; i++)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(4 + (4 * i)), (uint)numbers[i]);
        }

        return bytes;
    }

    private static List<ulong>? Numbers(string? sid)
    {
        if (sid?.StartsWith("S-1-", StringComparison.OrdinalIgnoreCase) != true)
        {
            return null;
        }

        var numbers = new List<ulong>();
        foreach (var part in sid[4..].Split('-'))
        {
            if (!ulong.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out var number) || number >> (numbers.Count == 0 ? 48 : 32) != 0)
            {
                return null;
            }

            numbers.Add(number);
        }

        return numbers.Count <= MostSubAuthorities + 1 ? numbers : null;
    }
}
