using System.Text;
using System.Text.RegularExpressions;
using PathFleet.Core.HostLists;
using PathFleet.Remote.Ldap;

namespace PathFleet.Inventory.Directories;

/// <summary><c>ou:web-servers</c> for each OU above a computer, and <c>os:windows-server-2022</c>, without the edition.</summary>
internal static partial class DirectoryTags
{
    public static IEnumerable<string> Of(DirectoryComputer computer) => Part().Matches(computer.DistinguishedName)
        .Where(part => part.Value.StartsWith("OU=", StringComparison.OrdinalIgnoreCase))
        .Select(part => Tag("ou", Unescape(part.Value[3..])))
        .Append(Tag("os", Edition().Replace(computer.OperatingSystem ?? "", "")))
        .OfType<string>();

    private static string? Tag(string kind, string text) => Gaps().Replace(text, "-").Trim('-') is { Length: > 0 } words
        ? TagName.Normalise(string.Concat($"{kind}:{words}".Take(TagName.MaxLength)))
        : null;

    // RFC 4514: a backslash stands before a special character, or before each byte of one in hexadecimal.
    private static string Unescape(string value) => Escape().Replace(value, escape => escape.Groups["plain"] is { Success: true } plain
        ? plain.Value
        : Encoding.UTF8.GetString(Convert.FromHexString(escape.Value.Replace(@"\", "", StringComparison.Ordinal))));

    [GeneratedRegex(@"(\\.|[^,\\])+")]
    private static partial Regex Part();

    [GeneratedRegex(@"(\\[0-9A-Fa-f]{2})+|\\(?<plain>.)")]
    private static partial Regex Escape();

    [GeneratedRegex(@"(?<=\d)\s(?!R2\b).*")]
    private static partial Regex Edition();

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}]+")]
    private static partial Regex Gaps();
}
