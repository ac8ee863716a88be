using System.Text.RegularExpressions;
using PathFleet.Core.HostLists.Xml;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>nmap's normal, grepable and XML output: the hosts that were up, by name where nmap found one.</summary>
internal static partial class NmapOutput
{
    private const string Read = "Read as the output of nmap.";

    public static bool TryRead(string[] lines, HostListBuilder builder)
    {
        if (!lines.Any(line => Report().IsMatch(line) || Banner().IsMatch(line)))
        {
            return false;
        }

        builder.Note(Read);

        // A list scan (-sL) reports every address and probes none.
        var onlyListed = lines.Any(line => Banner().IsMatch(line) && line.Contains("(0 hosts up)", StringComparison.Ordinal));
        var previous = "";
        foreach (var (index, line) in lines.Index())
        {
            if (Report().Match(line) is not { Success: true } report || report.Groups["address"].Value == previous)
            {
                continue;
            }

            previous = report.Groups["address"].Value;
            var state = report.Groups["state"].Success ? report.Groups["state"].Value : onlyListed ? "unknown" : "up";
            Add(index + 1, report.Groups["name"].Value, previous, state, builder);
        }

        return true;
    }

    public static void ReadXml(XmlItem root, HostListBuilder builder)
    {
        builder.Note(Read);
        foreach (var host in root.Children("host"))
        {
            var name = host.Child("hostnames")?.Child("hostname")?.Attribute("name");
            var address = host.Children("address").FirstOrDefault(address => address.Attribute("addrtype") != "mac")?.Attribute("addr");
            Add(host.Line, name ?? "", address ?? "", host.Child("status")?.Attribute("state") ?? "up", builder);
        }
    }

    private static void Add(int line, string name, string address, string state, HostListBuilder builder)
    {
        var isNamed = HostName.IsValid(name) && !ToolHost.IsLoopbackName(name);
        switch (state.ToLowerInvariant())
        {
            case "down":
                builder.Note("Addresses that were down were left out.");
                break;
            case "unknown" when !isNamed:
                builder.Note("Addresses that were not probed and have no name were left out.");
                break;
            default:
                builder.Add(line, new HostFields(isNamed ? name : address));
                break;
        }
    }

    [GeneratedRegex(
        """
        ^(?>\s*)Nmap[ ]scan[ ]report[ ]for[ ]((?<name>\S+)[ ]\((?<address>[^\s)]+)\)|(?<address>\S+))([ ]\[host[ ](?<state>down))?
        | ^(?>\s*)Host:[ ](?<address>\S+)[ ]\((?<name>[^\s)]*)\)\s+(Status:[ ](?<state>\w+)|Ports:|Protocols:)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Report();

    [GeneratedRegex(@"^(?>\s*)(# )?(Starting Nmap \d|Nmap done(:| at ))", RegexOptions.ExplicitCapture)]
    private static partial Regex Banner();
}
