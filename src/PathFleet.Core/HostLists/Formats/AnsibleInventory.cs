using System.Globalization;
using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>An INI inventory. Of its variables, which hold passwords, only <c>ansible_host</c> is ever looked at.</summary>
internal static partial class AnsibleInventory
{
    public static bool TryRead(string[] lines, HostListBuilder builder)
    {
        if (!lines.Any(line => Section().IsMatch(line) || HostWithVariable().IsMatch(line)))
        {
            return false;
        }

        builder.Note("Read as an Ansible inventory, with groups as tags.");
        var (group, kind) = ("", "");
        foreach (var (index, line) in lines.Index().Where(line => !ListText.IsNoise(line.Item) && !line.Item.AsSpan().TrimStart().StartsWith(';')))
        {
            if (Section().Match(line) is { Success: true } section)
            {
                (group, kind) = (section.Groups["group"].Value, section.Groups["kind"].Value);
            }
            else if (kind.Length == 0)
            {
                AddHosts(index + 1, ListText.WithoutComment(line).Trim(), group, builder);
            }
        }

        return true;
    }

    /// <summary>None for the two groups that Ansible makes itself.</summary>
    public static string[] TagsOf(string group) => group.ToLowerInvariant() is "" or "all" or "ungrouped" ? [] : [group];

    private static void AddHosts(int number, string line, string group, HostListBuilder builder)
    {
        if (Setting().IsMatch(line))
        {
            builder.Reject(number, "The line sets a variable outside a :vars section.");
            return;
        }

        var address = Address().Match(line) is { Success: true } match ? match.Groups[1].Value : null;
        foreach (var name in Expand(line.Split([' ', '\t'], 2)[0]))
        {
            builder.Add(number, new HostFields(name, address, Tags: TagsOf(group)));
        }
    }

    /// <summary>Spells out <c>web[01:20]</c> and <c>db-[a:c]</c>. A range that makes no sense is left, to be rejected as a name.</summary>
    private static IEnumerable<string> Expand(string pattern)
    {
        if (pattern.Length > 300 || Range().Match(pattern) is not { Success: true } range)
        {
            return [pattern];
        }

        var (from, to) = (range.Groups["from"].Value, range.Groups["to"].Value);
        var letters = char.IsAsciiLetter(from[0]);
        var (first, last) = letters ? (from[0], to[0]) : (Number(from), Number(to));
        var step = range.Groups["step"].Success ? Number(range.Groups["step"].Value) : 1;
        return last < first || step == 0
            ? [pattern]
            : Enumerable.Sequence(first, last, step)
                .Select(value => letters ? $"{(char)value}" : value.ToString(CultureInfo.InvariantCulture).PadLeft(from.Length, '0'))
                .SelectMany(part => Expand(pattern[..range.Index] + part + pattern[(range.Index + range.Length)..]));

        static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^\s*\[\s*(?<group>\w[\w. -]*)(:(?<kind>(?i:vars|children)))?\s*\]\s*([#;].*)?$", RegexOptions.CultureInvariant)]
    private static partial Regex Section();

    [GeneratedRegex(@"^\s*[\w.:\[\]-]+\s+(\w+=\S*\s+)*(?i:ansible_)\w+=", RegexOptions.CultureInvariant)]
    private static partial Regex HostWithVariable();

    [GeneratedRegex(@"^\w+\s*(=|:\s)")]
    private static partial Regex Setting();

    [GeneratedRegex(@"\s(?i:ansible_host)=(\S+)", RegexOptions.CultureInvariant)]
    private static partial Regex Address();

    [GeneratedRegex(@"\[((?<from>[0-9]{1,6}):(?<to>[0-9]{1,6})|(?<from>[a-zA-Z]):(?<to>[a-zA-Z]))(:(?<step>[0-9]{1,6}))?\]")]
    private static partial Regex Range();
}
