using System.IO.Enumeration;
using System.Net;
using System.Text.RegularExpressions;
using PathFleet.Core.HostLists;

namespace PathFleet.Inventory.Credentials;

/// <summary>One item of a credential's scope: everything, a name, a name pattern, or a network.</summary>
internal sealed partial class ScopePattern
{
    public const string Forms = "Use a name (web01.corp.example), a pattern (*.corp.example, web*), an address, a network (10.1.0.0/16) or * for everywhere.";

    private const int NameRank = 1000;

    private readonly string[]? _labels;

    private ScopePattern(string text, IPNetwork? network = null)
    {
        (Text, Network) = (text, network);
        _labels = network is null && text != "*" ? text.Split('.') : null;
        Specificity = network is { } range ? 1 + range.PrefixLength
            : _labels is null ? 0
            : text.Contains('*') ? NameRank + text.Count(c => c != '*')
            : int.MaxValue;
    }

    /// <summary>In its one spelling.</summary>
    public string Text { get; }

    public IPNetwork? Network { get; }

    public bool IsEverything => Text == "*";

    /// <summary>A name beats a pattern, a longer pattern a shorter, any of those a network, a smaller network a larger, and all beat *.</summary>
    public int Specificity { get; }

    public static ScopePattern? Parse(string? text) => text?.Trim().ToLowerInvariant() switch
    {
        null => null,
        "*" => new ScopePattern("*"),
        var cidr when cidr.Split('/') is [var address, var bits] => ParseNetwork(address, bits),
        var octets when WildOctets().Match(octets) is { Success: true } match && match.Groups[1].Captures.Count is var given =>
            ParseNetwork(string.Join('.', octets.Split('.').Take(given).Concat(Enumerable.Repeat("0", 4 - given))), $"{given * 8}"),
        var pattern when pattern.Contains('*') => ParseWildName(pattern.EndsWith('.') ? pattern[..^1] : pattern),
        var plain when HostName.TryNormalise(plain, out var name, out _) =>
            new ScopePattern(name, IPAddress.TryParse(name, out var ip) ? new IPNetwork(ip, ip.GetAddressBytes().Length * 8) : null),
        _ => null,
    };

    /// <summary>A star stays within its label, so that web* never reaches web.elsewhere.example; a leading *. stands for one label or more.</summary>
    public bool CoversName(string name)
    {
        var labels = name.Split('.');
        return _labels is not null
            && (labels.Length == _labels.Length || (labels.Length > _labels.Length && _labels[0] == "*"))
            && _labels.Zip(labels[^_labels.Length..]).All(pair => FileSystemName.MatchesSimpleExpression(pair.First, pair.Second));
    }

    private static ScopePattern? ParseNetwork(string address, string bits) =>
        HostName.TryNormalise(address, out var start, out _) && IPNetwork.TryParse($"{start}/{bits}", out var network) && network.BaseAddress.ToString() == start
            ? new ScopePattern(network.ToString(), network)
            : null;

    // corp.* would cover a domain that anyone can register, and 10.1.1.1* only looks like an address.
    private static ScopePattern? ParseWildName(string pattern) =>
        HostName.IsValid(pattern.Replace('*', 'x')) && pattern.Any(char.IsAsciiLetter) && pattern.Split('.') is var labels && (labels.Length == 1 || !labels[^1].Contains('*'))
            ? new ScopePattern(pattern)
            : null;

    [GeneratedRegex(@"^([0-9]{1,3}\.){1,3}\*(\.\*){0,2}$")]
    private static partial Regex WildOctets();
}
