using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists;

/// <summary>The one spelling of a DNS name or IP address: what is stored, checked against scopes and dialled.</summary>
public static partial class HostName
{
    private const int MaxLength = 253;

    /// <param name="problem">Completes "The name …". It never quotes the text, which may be a password in the wrong column.</param>
    public static bool TryNormalise(string text, [NotNullWhen(true)] out string? name, [NotNullWhen(false)] out string? problem)
    {
        text = text.Trim();
        var bare = text.EndsWith('.') ? text[..^1] : text;
        name = null;
        problem = text switch
        {
            "" => "is blank",
            _ when text.EndsWith("...", StringComparison.Ordinal) || text.EndsWith('…') => "is cut short with '...'; export the list again with Export-Csv",
            { Length: > MaxLength + 1 } => $"is longer than {MaxLength} characters",
            _ when text.Any(char.IsWhiteSpace) => "holds a space",
            _ when !System.Text.Ascii.IsValid(text) => "holds a character outside ASCII; use the host's ASCII (xn--) name or its address",
            _ when text.Contains(':') => (name = AsIPv6(text)) is null ? "holds a colon but is not an IPv6 address" : null,

            // Resolvers read 010.1.1.1, 0x7f.1 and 2130706433 as addresses, and not all as the same one.
            _ when EndsInNumber().IsMatch(bare) => (name = AsIPv4(bare)) is null ? "is a number, but not an IP address in the form 192.0.2.10" : null,
            _ when bare.Length > MaxLength || !Labels().IsMatch(bare) || !bare.Any(char.IsAsciiLetter) =>
                "is not a DNS name: up to 63 letters, digits, hyphens or underscores between dots",
            _ => null,
        };
        name = problem is null ? name ?? bare.ToLowerInvariant() : null;
        return problem is null;
    }

    public static bool IsValid(string text) => TryNormalise(text, out _, out _);

    private static string? AsIPv4(string text) =>
        IPAddress.TryParse(text, out var address) && address.ToString() == text ? text : null;

    private static string? AsIPv6(string text)
    {
        var bare = text is ['[', .., ']'] ? text[1..^1] : text;
        return bare.All(c => char.IsAsciiHexDigit(c) || c is ':' or '.') && IPAddress.TryParse(bare, out var address) && address.AddressFamily == AddressFamily.InterNetworkV6
            ? (address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address).ToString()
            : null;
    }

    [GeneratedRegex(@"(^|\.)([0-9]+|0[xX][0-9a-fA-F]*)$")]
    private static partial Regex EndsInNumber();

    [GeneratedRegex(@"^(?!-)[A-Za-z0-9_-]{1,63}(?<!-)(\.(?!-)[A-Za-z0-9_-]{1,63}(?<!-))*$", RegexOptions.ExplicitCapture)]
    private static partial Regex Labels();
}
