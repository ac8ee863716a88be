using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Text;

/// <summary>The encodings that a user can name for a file that does not say its own.</summary>
public static partial class TextEncodings
{
    /// <summary>What to offer in a list. <see cref="Named"/> takes every other code page too.</summary>
    public static IReadOnlyList<EncodingChoice> Common { get; } =
    [
        new("utf-8", "UTF-8"),
        new("437", "437: console, United States"),
        new("850", "850: console, Western Europe"),
        new("852", "852: console, Central Europe"),
        new("857", "857: console, Turkish"),
        new("866", "866: console, Cyrillic"),
        new("1252", "1252: Windows, Western Europe and the Americas"),
        new("1250", "1250: Windows, Central Europe"),
        new("1251", "1251: Windows, Cyrillic"),
        new("1254", "1254: Windows, Turkish"),
        new("932", "932: Japanese"),
        new("936", "936: Simplified Chinese"),
        new("949", "949: Korean"),
        new("950", "950: Traditional Chinese"),
    ];

    /// <summary>The code page that is tried for a file that is not Unicode, because it is the commonest.</summary>
    internal static Encoding Guess { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>By name, such as <c>utf-8</c> or <c>gbk</c>, or by the number that <c>chcp</c> prints, with or without <c>cp</c>.</summary>
    /// <exception cref="FormatException">There is no such encoding.</exception>
    public static Encoding Named(string name) => Find(name.Trim()) ?? throw new FormatException(
        $"'{Wording.Show(name)}' is not an encoding. Give the number that chcp prints where the file was saved, such as 850, "
        + "or a name such as utf-8 or windows-1252.");

    private static Encoding? Find(string name)
    {
        try
        {
            if (CodePage().Match(name) is { Success: true } match)
            {
                var number = int.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture);
                return CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number);
            }

            var spelled = Unhyphenated().Replace(name, "utf-");
            return CodePagesEncodingProvider.Instance.GetEncoding(spelled) ?? Encoding.GetEncoding(spelled);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    [GeneratedRegex("^(cp|ibm|oem|dos|windows|win)?[- ]?(?<number>[1-9][0-9]{1,4})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CodePage();

    [GeneratedRegex("^utf(?=[0-9])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unhyphenated();
}

public sealed record EncodingChoice(string Name, string Title);
