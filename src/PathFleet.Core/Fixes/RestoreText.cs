using System.Text.Json;
using PathFleet.Core.Exports;
using PathFleet.Core.Paths;
using PathFleet.Core.Text;

namespace PathFleet.Core.Fixes;

/// <summary>Reads the saved value that a <c>restore</c> carries, as text or as a file.</summary>
public static class RestoreText
{
    public const int MostFileBytes = 1024 * 1024;

    /// <summary>Null when the fix has neither.</summary>
    /// <exception cref="FormatException">It cannot be read, or could be misread.</exception>
    public static StoredValue? Read(Fix fix, EditTarget target)
    {
        if (fix.Kind == FixKinds.Set)
        {
            return null;
        }

        var encoding = fix.Encoding is null ? null : TextEncodings.Named(fix.Encoding);
        if (fix.File is { } file)
        {
            return ExportReader.ReadValue(Bytes(file), target, encoding);
        }

        return fix.Value is { } text ? ExportReader.ReadValue(text, target, encoding) : null;
    }

    /// <summary>The same fix with nothing of its text but the value: a saved environment often holds secrets, and a fix is stored and shown.</summary>
    /// <exception cref="FormatException">It cannot be read, or could be misread.</exception>
    public static Fix Reduced(Fix fix, EditTarget target)
    {
        if (Read(fix, target) is not { } value || value.Text == fix.Value?.Trim())
        {
            return fix;
        }

        var text = LacksType(fix)
            ? JsonSerializer.Serialize(new Dictionary<string, string> { [target.ValueName] = value.Text })
            : $"\"{target.ValueName}\"=hex({(uint)value.Type:x}):{string.Join(',', value.Bytes.ToArray().Select(part => $"{part:x2}"))}\n";
        return fix with { Value = text, File = null, Encoding = null };
    }

    internal static bool LacksType(Fix fix) =>
        (fix.File is { } file ? TextDecoder.Decode(Bytes(file)).Text : fix.Value) is { } text && !ExportReader.StatesType(text);

    private static byte[] Bytes(string base64)
    {
        var bytes = new byte[Math.Min(base64.Length, MostFileBytes)];
        return Convert.TryFromBase64String(base64, bytes, out var length)
            ? bytes[..length]
            : throw new FormatException("'file' must be the file's bytes in base64, and at most 1 MB.");
    }
}
