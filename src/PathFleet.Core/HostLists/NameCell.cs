using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists;

/// <summary>Finds the host name in the forms that tools print it in.</summary>
public static partial class NameCell
{
    private static readonly char[] Wrapping = [' ', '\t', '\n', '"', '\'', '“', '”', '„', '‘', '’', '`'];

    public static (string Name, string? Port) Unwrap(string cell)
    {
        var text = (cell.StartsWith("=\"", StringComparison.Ordinal) ? cell[1..] : cell).Trim(Wrapping);
        return text.AsSpan().ContainsAny(@"=\$:") && Decorated().Match(text) is { Success: true } match
            ? (match.Groups["name"].Value, match.Groups["port"] is { Success: true } port ? port.Value : null)
            : (text, null);
    }

    public static bool IsName(string cell) => HostName.IsValid(Unwrap(cell).Name);

    public static bool IsAddress(string cell) => IsName(cell) && System.Net.IPAddress.TryParse(Unwrap(cell).Name, out _);

    public static bool IsDistinguishedName(string text) => text.TrimStart(Wrapping).StartsWith("CN=", StringComparison.OrdinalIgnoreCase);

    /// <summary>Unlike a word, and unlike most passwords: in one letter case, with a digit, dot or hyphen.</summary>
    public static bool LooksLikeHost(string cell) =>
        Unwrap(cell).Name is var name && HostName.IsValid(name)
        && name.TrimEnd('.').Any(c => char.IsAsciiDigit(c) || c is '.' or '-' or ':')
        && (name.Contains('.') || !(name.Any(char.IsAsciiLetterUpper) && name.Any(char.IsAsciiLetterLower)));

    public static string FirstLabel(string cell) => Unwrap(cell).Name.Split('.')[0].ToLowerInvariant();

    // A distinguished name, a UNC path, a computer account, and a name with a port.
    [GeneratedRegex(
        @"^(CN=(?<name>[^,]+)(,\s*(CN|OU|DC)=.*)?|\\\\(?<name>[^\\]+)(\\\S*)?|([\w.-]+\\)?(?<name>[^\\]+)\$|(?<name>[^:]+|\[[^\]]+\]):(?<port>[0-9]+))$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Decorated();
}
