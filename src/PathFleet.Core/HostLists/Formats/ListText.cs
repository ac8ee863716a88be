using System.Text.RegularExpressions;
using PathFleet.Core.Text;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>Turns bytes into lines, without the marks that editors, consoles and web pages leave in them.</summary>
internal static partial class ListText
{
    public static string Decode(byte[] content, HostListBuilder builder)
    {
        var text = Fence().Replace(Clean(TextOf(content, builder).TrimEnd('\0', '\u001A')), "");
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

    private static string TextOf(byte[] content, HostListBuilder builder)
    {
        DecodedText decoded;
        try
        {
            decoded = TextDecoder.Decode(content, builder.Options.Encoding);
        }
        catch (FormatException exception)
        {
            throw new HostListException(exception.Message);
        }

        builder.Reading = builder.Reading with { Encoding = decoded.Encoding.WebName, EncodingGuessed = !decoded.IsCertain };
        if (!decoded.IsCertain)
        {
            builder.Note($"The file does not show its encoding, and was read as {decoded.Encoding.WebName}. "
                + "Names are unaffected; if a tag looks wrong, choose the encoding.");
        }

        return decoded.Text;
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
