using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace PathFleet.Core.HostLists.Tables;

/// <summary>What a column holds. Those that can name the host come first, in order of preference.</summary>
internal enum ColumnRole
{
    /// <summary>Named by the user.</summary>
    Chosen,
    DnsName,
    ComputerName,

    /// <summary>The machine that a remote command ran on.</summary>
    Source,
    Name,
    Account,
    DistinguishedName,
    VirtualMachine,

    /// <summary>Beside any of the above it is the hypervisor.</summary>
    Host,
    Address,
    IPAddress,
    Port,
    Transport,
    Credential,
    Tags,
    None,
}

/// <summary>The headings that administrators' tools write.</summary>
internal static partial class Headings
{
    // These also turn up as titles, and as values in a Type column.
    private const string CommonNouns = "computer computers server servers machine machines device devices node nodes system systems rechner serveur ordinateur servidor equipo";

    private static readonly FrozenDictionary<string, ColumnRole> Roles = new Dictionary<ColumnRole, string>
    {
        [ColumnRole.DnsName] = "dnshostname dnsname fqdn hostfqdn serverfqdn computerfqdn fullyqualifieddomainname fullyqualifiedname "
            + "fullcomputername fulldomainname computerdnsname vinfoguesthostname",
        [ColumnRole.ComputerName] = "computername computernames hostname hostnames netbiosname netbios devicename machinename servername servernames systemname "
            + "osdcomputername assetname nodename csname rechnername nomdelordinateur nomdordinateur nombredeequipo",
        [ColumnRole.Source] = "pscomputername",
        [ColumnRole.Name] = $"name names cn nom nombre nome naam nazwa имя {CommonNouns}",
        [ColumnRole.Account] = "samaccountname displayname",
        [ColumnRole.DistinguishedName] = "distinguishedname dn",
        [ColumnRole.VirtualMachine] = "vm vmname virtualmachine vinfovmname",
        [ColumnRole.Host] = "host hosts vinfohost",
        [ColumnRole.Address] = "address",
        [ColumnRole.IPAddress] = "ip ipaddress ipv4 ipv4address ipv6address primaryipaddress",
        [ColumnRole.Port] = "port",
        [ColumnRole.Transport] = "transport",
        [ColumnRole.Credential] = "credential",
        [ColumnRole.Tags] = "tag tags",
    }.SelectMany(role => role.Value.Split(' '), (role, heading) => KeyValuePair.Create(heading, role.Key)).ToFrozenDictionary();

    private static readonly FrozenSet<string> Vague = $"{CommonNouns} host hosts vm dn cn ip address".Split(' ').ToFrozenSet();

    public static ColumnRole RoleOf(string heading) => Roles.GetValueOrDefault(Key(heading), ColumnRole.None);

    public static bool NamesHost(this ColumnRole role) => role <= ColumnRole.IPAddress;

    public static bool IsVague(string heading) => Vague.Contains(Key(heading));

    public static string Key(string heading)
    {
        if (heading.Length > 80)
        {
            return "";
        }

        var text = ReportColumn().Match(heading) is { Success: true } report ? report.Groups["name"].Value : heading;
        return string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
    }

    // Configuration Manager's Details_Table0_Netbios_Name0, Netbios_Name0 and Name0.
    [GeneratedRegex(@"^\s*(Details_Table\d+_(?<name>\w+?)0*|(?<name>(\w+_)?Name)0+)\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ReportColumn();
}
