using System.Text;
using System.Text.Unicode;

namespace PathFleet.Core.Text;

/// <summary>Turns the bytes of a user's text file into text, and says when the encoding is only a guess.</summary>
public static class TextDecoder
{
    private const int SampleLength = 4096;

    private static readonly Encoding BigEndianUtf32 = new UTF32Encoding(bigEndian: true, byteOrderMark: false);

    /// <param name="named">What the user says the encoding is. A file that shows its own, by a mark or as UTF-16, is read by that.</param>
    /// <exception cref="FormatException">The file holds bytes that the named encoding does not have.</exception>
    public static DecodedText Decode(ReadOnlySpan<byte> file, Encoding? named = null)
    {
        if ((Marked(file) ?? Wide(file)) is { } shown)
        {
            // A program that appends to a marked file writes its own code page.
            var isWhole = shown != Encoding.UTF8 || Utf8.IsValid(file);
            return new DecodedText(shown.GetString(file).TrimStart('\uFEFF'), shown, isWhole);
        }

        if (named is not null)
        {
            return new DecodedText(Strictly(file, named), named, IsCertain: true);
        }

        if (!Utf8.IsValid(file))
        {
            return new DecodedText(TextEncodings.Guess.GetString(file), TextEncodings.Guess, IsCertain: false);
        }

        var text = Encoding.UTF8.GetString(file);
        return new DecodedText(text, Encoding.UTF8, IsCertain: !IsUtf8ByChance(text));
    }

    private static Encoding? Marked(ReadOnlySpan<byte> file) => file switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => BigEndianUtf32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => null,
    };

    /// <summary>Paths and host names are mostly ASCII, so in UTF-16 every other byte of them is zero.</summary>
    private static Encoding? Wide(ReadOnlySpan<byte> file)
    {
        switch (file)
        {
            case [not 0, 0, 0, 0, not 0, 0, 0, 0, ..]:
                return Encoding.UTF32;
            case [0, 0, 0, not 0, ..]:
                return BigEndianUtf32;
        }

        var sample = file[..Math.Min(file.Length, SampleLength)];
        int little = 0, big = 0;
        for (var i = 0; i + 1 < sample.Length; i += 2)
        {
            little += sample[i] != 0 && sample[i + 1] == 0 ? 1 : 0;
            big += sample[i] == 0 && sample[i + 1] != 0 ? 1 : 0;
        }

        if (Math.Max(little, big) <= sample.Length / 8)
        {
            return null;
        }

        return little > big ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static string Strictly(ReadOnlySpan<byte> file, Encoding named)
    {
        var strict = (Encoding)named.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            return strict.GetString(file);
        }
        catch (DecoderFallbackException)
        {
            throw new FormatException($"The file is not in the encoding {named.WebName}: it holds bytes that mean nothing there.");
        }
    }

    /// <summary>Some Chinese and Korean words are also valid UTF-8, in which they read as a jumble of signs and alphabets.</summary>
    private static bool IsUtf8ByChance(string text)
    {
        const char lastOfTwoBytes = '\u07FF';
        if (text.AsSpan().ContainsAnyExceptInRange('\0', lastOfTwoBytes))
        {
            return false;
        }

        for (var i = 1; i < text.Length; i++)
        {
            if (IsWordPart(text[i - 1]) && IsWordPart(text[i]) && Alphabet(text[i - 1]) != Alphabet(text[i]))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsWordPart(char unit) => unit > '\u00A0' && unit is not ('\u00AB' or '\u00BB' or (>= '\u0300' and <= '\u036F'));

    private static string Alphabet(char unit) => unit switch
    {
        < '\u00C0' => "signs",
        < '\u0250' => "Latin",
        < '\u0370' => "phonetic",
        < '\u0400' => "Greek",
        < '\u0530' => "Cyrillic",
        < '\u0590' => "Armenian",
        < '\u0600' => "Hebrew",
        _ => "Arabic",
    };
}
