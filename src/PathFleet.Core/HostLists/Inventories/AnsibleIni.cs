using System.Text.RegularExpressions;
using PathFleet.Core.HostLists.Formats;

namespace PathFleet.Core.HostLists.Inventories;

/// <summary>An inventory in Ansible's INI format.</summary>
internal static partial class AnsibleIni
{
    public static bool TryRead(string[] lines, HostListBuilder builder)
    {
        if (!lines.Any(line => Section().IsMatch(line) || HostWithVariable().IsMatch(line)) || lines.Any(DeploymentName().IsMatch))
        {
            return false;
        }

        var inventory = new AnsibleInventory();
        var group = inventory.Group("ungrouped");
        var kind = "";
        foreach (var (index, line) in lines.Index()
            .Where(line => !ListText.IsNoise(line.Item) && !line.Item.AsSpan().TrimStart().StartsWith(';')))
        {
            var text = line.Trim();
            if (Section().Match(line) is { Success: true } section)
            {
                group = inventory.Group(section.Groups["group"].Value.Trim());
                kind = section.Groups["kind"].Value.ToLowerInvariant();
            }
            else if (kind == "vars")
            {
                SetVariable(ListText.WithoutComment(text), group.Variables);
            }
            else if (kind == "children")
            {
                inventory.AddChild(group, ListText.WithoutComment(text).Trim());
            }
            else if (Setting().IsMatch(text))
            {
                builder.Reject(index + 1, "The line sets a variable outside a :vars section.");
            }
            else
            {
                AddHosts(index + 1, text, group, inventory);
            }
        }

        inventory.Load(builder);
        return true;
    }

    private static void AddHosts(int number, string line, AnsibleGroup group, AnsibleInventory inventory)
    {
        var words = Word().Matches(line).Select(word => word.Value).TakeWhile(word => !word.StartsWith('#')).ToList();
        var variables = new AnsibleVariables();
        foreach (var word in words.Skip(1))
        {
            SetVariable(word.Split('#')[0], variables);
        }

        inventory.AddHosts(number, words.FirstOrDefault("").Split('#')[0].Trim('"', '\''), group, variables);
    }

    private static void SetVariable(string setting, AnsibleVariables variables)
    {
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value])
        {
            variables.Set(name, value.Trim('"', '\''));
        }
    }

    [GeneratedRegex(@"^\s*\[\s*(?<group>\w[\w. -]*)(:(?<kind>(?i:vars|children)))?\s*\]\s*([#;].*)?$", RegexOptions.CultureInvariant)]
    private static partial Regex Section();

    [GeneratedRegex(@"^\s*[\w.:\[\]-]+\s+(\w+=\S*\s+)*(?i:ansible_)\w+=", RegexOptions.CultureInvariant)]
    private static partial Regex HostWithVariable();

    [GeneratedRegex(@"^\w+\s*(=|:\s)")]
    private static partial Regex Setting();

    // MDT's CustomSettings.ini has sections too, and is read as a list of properties.
    [GeneratedRegex(@"^\s*OSDComputerName\s*=", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DeploymentName();

    // As a shell splits them, so that nothing inside a quoted password is taken for a variable.
    [GeneratedRegex("""(?>"(?>[^"\\]|\\.)*"?|'[^']*'?|\\.?|[^\s"'\\]+)+""")]
    private static partial Regex Word();
}
