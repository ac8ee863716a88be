using PathFleet.Core.Text;

namespace PathFleet.Core.Exports;

public static class ExportText
{
    private const int MostLines = 200_000;

    /// <summary>Guesses where the file does not show its encoding. <see cref="TextDecoder"/> says when that is so.</summary>
    public static string Decode(ReadOnlySpan<byte> file) => TextDecoder.Decode(file).Text;

    /// <summary>
    /// Blanks at the end of every line come from a console's padding or from <c>echo %PATH% &gt; file</c>, and are dropped.
    /// At the end of only some lines they are a fault of the value, and stay.
    /// </summary>
    internal static string[] Lines(string text)
    {
        var lines = text.TrimStart('\uFEFF').TrimEnd('\0', '\u001A').Split(["\r\r\n", "\r\n", "\n", "\r"], MostLines + 1, StringSplitOptions.None);
        if (lines.Length > MostLines)
        {
            throw new FormatException("The text has more than 200,000 lines. Export only the Environment key.");
        }

        return Array.TrueForAll(lines, line => line is [] or [.., ' ' or '\t']) ? Array.ConvertAll(lines, line => line.TrimEnd(' ', '\t')) : lines;
    }
}
