using System.Text.RegularExpressions;
using PathFleet.Core.HostLists.Tables;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>Blocks of <c>Name : value</c> lines, as Format-List, systeminfo and LDIF write them, or <c>Name=value</c> from wmic.</summary>
internal static partial class PropertyList
{
    public static bool TryRead(string[] lines, HostListBuilder builder)
    {
        var start = lines.Where(line => !ListText.IsNoise(line)).Take(500).ToList();
        var keys = start.Select(line => Property().Match(line)).Where(match => match.Success).Select(match => match.Groups["key"].Value).ToList();
        if (keys.Count * 2 <= start.Count(line => !line.StartsWith("    ", StringComparison.Ordinal) || Property().IsMatch(line))
            || !keys.Any(key => Headings.RoleOf(key).NamesHost() || ColumnChoice.Matches(builder.Options.Column, key)))
        {
            return false;
        }

        builder.Note("Read as a list of properties.");
        var records = new RecordTable(builder.Options.Column);
        foreach (var (line, properties) in Blocks(lines))
        {
            records.Add(line, properties);
        }

        records.Load(builder);
        return true;
    }

    private static IEnumerable<(int Line, Dictionary<string, string> Properties)> Blocks(string[] lines)
    {
        var (block, first, key, valueColumn) = (new Dictionary<string, string>(), 0, "", 0);

        // Where every line is followed by a blank one, a single blank line ends nothing.
        var gap = lines.Zip(lines.Skip(1)).Any(pair => Property().IsMatch(pair.First) && Property().IsMatch(pair.Second)) ? 1 : 2;
        var blanks = 0;
        foreach (var (index, line) in lines.Index())
        {
            if (ListText.IsNoise(line))
            {
                blanks += string.IsNullOrWhiteSpace(line) ? 1 : 0;
            }
            else if (block.Count > 0 && line.Length - line.AsSpan().TrimStart().Length >= valueColumn)
            {
                block[key] += block[key].Length < 4096 ? line.Trim() : "";
            }
            else if (Property().Match(line) is { Success: true } property)
            {
                (key, valueColumn) = (property.Groups["key"].Value.Trim(), property.Groups["value"].Index);
                if (block.Count > 0 && (blanks >= gap || (block.ContainsKey(key) && Headings.RoleOf(key).NamesHost())))
                {
                    yield return (first, block);
                    block = [];
                }

                (first, blanks) = (block.Count == 0 ? index + 1 : first, 0);
                block[key] = property.Groups["value"].Value.Trim();
            }
        }

        yield return (first, block);
    }

    [GeneratedRegex(@"^(?>\s*)(- )?(?!(?i:CN)=)(?<key>[A-Za-z][\w ()-]{0,80})(\s*:(\s|$)|=)(?<value>.*)$", RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Property();
}
