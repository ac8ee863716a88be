using System.Text;
using System.Text.Unicode;

namespace PathFleet.Core.Exports;

public static class ExportText
{
    /// <summary>The code page of files that are not Unicode. They do not say which one they use, and this is the commonest.</summary>
    internal static Encoding Ansi { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string Decode(ReadOnlySpan<byte> file) => file switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(file),
        [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode.GetString(file),
        [0xFE, 0xFF, ..] or [0, not 0, 0, _, ..] => Encoding.BigEndianUnicode.GetString(file),
        _ => (Utf8.IsValid(file) ? Encoding.UTF8 : Ansi).GetString(file),
    };

    /// <summary>
    /// Blanks at the end of every line come from a console's padding or from <c>echo %PATH% &gt; file</c>, and are dropped.
    /// At the end of only some lines they are a fault of the value, and stay.
    /// </summary>
    internal static string[] Lines(string text)
    {
        var lines = text.TrimStart('\uFEFF').TrimEnd('\0', '\u001A').Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        return Array.TrueForAll(lines, line => line is [] or [.., ' ' or '\t']) ? Array.ConvertAll(lines, line => line.TrimEnd(' ', '\t')) : lines;
    }
}
