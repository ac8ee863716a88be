using System.Globalization;
using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists.Inventories;

/// <summary>Ansible's ranges of names.</summary>
internal static partial class HostPattern
{
    private const string Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const int MaxLength = 300;

    /// <summary>Spells out <c>web[01:20]</c> and <c>db-[a:c]</c>. A range that makes no sense is left, to be rejected as a name.</summary>
    public static IEnumerable<string> Expand(string pattern)
    {
        if (pattern.Length > MaxLength || Range().Match(pattern) is not { Success: true } range)
        {
            return [pattern];
        }

        var from = range.Groups["from"].Value;
        var to = range.Groups["to"].Value;
        var letters = char.IsAsciiLetter(to[0]);
        var first = letters ? Letters.IndexOf(from[0], StringComparison.Ordinal) : Number($"0{from}");
        var last = letters ? Letters.IndexOf(to[0], StringComparison.Ordinal) : Number(to);
        var step = range.Groups["step"].Success ? Number(range.Groups["step"].Value) : 1;
        if (last < first || step == 0)
        {
            return [pattern];
        }

        return Enumerable.Sequence(first, last, step)
            .Select(value => letters ? $"{Letters[value]}" : value.ToString(CultureInfo.InvariantCulture).PadLeft(from.Length, '0'))
            .SelectMany(part => Expand(pattern[..range.Index] + part + pattern[(range.Index + range.Length)..]));
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\[((?<from>[0-9]{0,6}):(?<to>[0-9]{1,6})|(?<from>[a-zA-Z]):(?<to>[a-zA-Z]))(:(?<step>[0-9]{1,6}))?\]")]
    private static partial Regex Range();
}
