using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>Turns bytes into lines, without the marks that editors, consoles and web pages leave in them.</summary>
internal static partial class ListText
{
    public static string Decode(byte[] content, HostListBuilder builder)
    {
        var text = Fence().Replace(Clean(Detect(content, builder).GetString(content).TrimEnd('\0', '\u001A')), "");
        return text.Contains('\0') || text.Take(1000).Count(c => char.IsControl(c) && !char.IsWhiteSpace(c)) > 10
            ? throw new HostListException("The file is not text in one encoding, nor an Excel workbook. Save it as CSV, text, JSON or xlsx.")
            : text;
    }

    public static string Clean(string text) => FullWidth().Replace(Invisible().Replace(text, ""), wide => $"{(char)(wide.Value[0] - 0xFEE0)}")
        .Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace("\r\r\n", "\n", StringComparison.Ordinal).ReplaceLineEndings("\n");

    /// <summary>Line n is at index n - 1.</summary>
    public static string[] Lines(string text) =>
        text.AsSpan().Count('\n') <= HostListLimits.MaxLines ? text.Split('\n') : throw HostListLimits.TooManyRows();

    /// <summary>A blank line, a comment, a rule, or what a console prints around a command's output.</summary>
    public static bool IsNoise(string line) => Noise().IsMatch(line);

    public static string WithoutComment(string line) => Comment().Match(line) is { Success: true } comment ? line[..comment.Index] : line;

    private static Encoding Detect(ReadOnlySpan<byte> content, HostListBuilder builder)
    {
        switch (content)
        {
            case [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..]:
                return Encoding.UTF32;
            case [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..]:
                return new UTF32Encoding(bigEndian: true, byteOrderMark: false);
            case [0xFF, 0xFE, ..]:
                return Encoding.Unicode;
            case [0xFE, 0xFF, ..]:
                return Encoding.BigEndianUnicode;
        }

        // In UTF-16 with no mark, every other byte of a host name is zero.
        var sample = content[..Math.Min(content.Length, 4096)].ToArray();
        var (even, odd) = (Zeros(0), Zeros(1));
        if (Math.Max(even, odd) > sample.Length / 8)
        {
            return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        if (content is [0xEF, 0xBB, 0xBF, ..] || Utf8.IsValid(content))
        {
            return Encoding.UTF8;
        }

        builder.Note("The file is not Unicode and was read as Windows-1252. Names are unaffected; check any tag that has an accent.");
        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

        int Zeros(int parity) => sample.Where((value, index) => value == 0 && index % 2 == parity).Count();
    }

    // Byte-order marks, zero-width and direction marks, a terminal's colours, and the NULs that pad a fixed-width field.
    [GeneratedRegex(@"[\uFEFF\u200B-\u200F\u202A-\u202E\u2060\u00AD]|\e\[[0-9;]*m|(?<!\0)(?>\0+)(?=[\s,;|""]|$)")]
    private static partial Regex Invisible();

    // Letters and digits as an East Asian keyboard types them.
    [GeneratedRegex(@"[\uFF10-\uFF19\uFF21-\uFF3A\uFF41-\uFF5A]")]
    private static partial Regex FullWidth();

    // Around a list that was copied from a wiki or a chat.
    [GeneratedRegex(@"^ *```\w* *$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(
        @"^(?>\s*)([-=+|:,;_*""\s]*$|""?#|//|""?sep=|PS [A-Z/].*>|[A-Z]:\\[^>,;]*>|\(\d+ rows?( affected)?\)|The command completed)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Noise();

    [GeneratedRegex(@"\s(#|//)")]
    private static partial Regex Comment();
}
