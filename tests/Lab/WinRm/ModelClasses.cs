using System.Text.RegularExpressions;
using PathFleet.Core.Security;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>
/// The Win32 classes over a model machine. Where Windows's behaviour is undocumented it takes the least helpful reading:
/// paths come back in lower case, only the last name is shortened, and what is closed to the caller gives no rows.
/// </summary>
internal sealed partial class ModelClasses(ModelWindows windows)
{
    private const int FirstProcessId = 400;
    private const string Value = """'(?<value>([^'"\\]|\\['"\\])*)'""";
    private const string Term = $@"(?<key>\w+) = {Value}";
    private const string Any = $@"{Term}( OR (?<key>\k<key>) = {Value})+";

    public (string[] Properties, List<WmiObject> Rows) Query(string wql)
    {
        var query = Grammar().Match(wql) is { Success: true } match && wql.Length <= 16_384 ? match.Groups : throw WsManFault.BadQuery();
        var where = query["key"].Captures.Zip(query["value"].Captures)
            .ToLookup(term => term.First.Value, term => Escape().Replace(term.Second.Value, "$1"));
        if (where.Any(term => term.Count() > windows.MostAlternatives))
        {
            throw new WsManFault("w:QuotaLimit", 0x8004106C);
        }

        var rows = query["class"].Value switch
        {
            "Win32_Environment" => Variables(),
            "Win32_Directory" => Entries(where).Where(entry => entry.IsFolder).Select(Describe),
            "CIM_DataFile" => Entries(where).Where(entry => !entry.IsFolder).Select(Describe),
            "Win32_LogicalDisk" => windows.Disk.Roots.Select(root => new WmiObject { ["DeviceID"] = root.Path[..2], ["DriveType"] = 3 }),
            "Win32_OperatingSystem" => [DescribeSystem()],
            "Win32_Service" => windows.Services.Select((service, index) => new WmiObject
            {
                ["Name"] = service.Name,
                ["State"] = service.StartedAt is null ? "Stopped" : "Running",
                ["StartMode"] = "Auto",
                ["PathName"] = $@"C:\Services\{service.Name}.exe",
                ["ProcessId"] = service.StartedAt is null ? 0 : FirstProcessId + index,
            }),
            "Win32_Process" => windows.Services
                .Select((service, index) => new WmiObject { ["ProcessId"] = FirstProcessId + index, ["CreationDate"] = service.StartedAt })
                .Prepend(new WmiObject { ["ProcessId"] = 0, ["CreationDate"] = windows.StartedAt }),
            _ => throw WsManFault.BadQuery(),
        };
        return (
            query["properties"].Value.Split(", "),
            [.. rows.Where(row => where.All(term => term.Contains(row[term.Key] as string, StringComparer.OrdinalIgnoreCase)))]);
    }

    public WmiObject Account(string sid) => windows.Accounts.GetValueOrDefault(sid)?.Split('\\') is [var domain, var name]
        ? new WmiObject { ["AccountName"] = name, ["ReferencedDomainName"] = domain, ["SID"] = sid }
        : new WmiObject { ["AccountName"] = "", ["ReferencedDomainName"] = "", ["SID"] = sid };

    public WmiObject SecurityOf(string path) => (windows.Disk.Find(path) ?? throw WsManFault.BadSelectors()) switch
    {
        { IsClosed: true } => new WmiObject { ["Descriptor"] = null, ["ReturnValue"] = 2 },
        var entry => new WmiObject { ["Descriptor"] = Describe(entry.Security), ["ReturnValue"] = 0 },
    };

    private static WmiObject Describe(SecurityDescriptor security) => new()
    {
        ["ControlFlags"] = security.Dacl is null ? 0x8000 : 0x9404,
        ["DACL"] = security.Dacl?.Select(ace => new WmiObject
        {
            ["AccessMask"] = ace.Mask,
            ["AceFlags"] = ace.Flags,
            ["AceType"] = ace.Type,
            ["GuidObjectType"] = null,
            ["Trustee"] = new WmiObject { ["Name"] = null, ["SIDString"] = ace.Sid },
        }).ToList(),
        ["Owner"] = new WmiObject { ["Name"] = null, ["SIDString"] = security.Owner },
        ["SACL"] = null,
    };

    private static WmiObject Describe(ModelEntry entry)
    {
        var path = entry.Path.ToLowerInvariant();
        var parent = path[..(path.LastIndexOf('\\') + 1)];
        return new WmiObject
        {
            ["Name"] = path,
            ["Drive"] = path[..2],
            ["Path"] = parent[2..],
            ["EightDotThreeFileName"] = entry.ShortName is null ? path : parent + entry.ShortName.ToLowerInvariant(),
            ["LastModified"] = entry.Modified,
            ["Version"] = entry.Version,
            ["AccessMask"] = entry.IsClosed ? null : 0x1F01FF,
        };
    }

    // Conditions joined by AND, of which the only one, or the last in brackets, may offer several values for one property.
    [GeneratedRegex($@"^SELECT (?<properties>\w+(, \w+)*) FROM (?<class>\w+)( WHERE ({Any}|{Term}( AND {Term})*( AND \({Any}\))?))?\z")]
    private static partial Regex Grammar();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();

    // A query that names neither a path nor a folder would walk a real host's whole disk, so here it is an error.
    private IEnumerable<ModelEntry> Entries(ILookup<string, string> where)
    {
        if (where.Contains("Name"))
        {
            return Open(where["Name"]);
        }

        var drive = where.Contains("Path") && where["Drive"].ToList() is [var only] ? only : throw WsManFault.BadQuery();
        return Open(where["Path"].Select(path => drive + (path.Length == 1 ? path : path[..^1]))).SelectMany(parent => parent.Children);
    }

    private IEnumerable<ModelEntry> Open(IEnumerable<string> paths) =>
        paths.Select(windows.Disk.Find).OfType<ModelEntry>().Where(entry => !entry.IsClosed);

    private WmiObject DescribeSystem() => new()
    {
        ["LastBootUpTime"] = windows.StartedAt,
        ["LocalDateTime"] = windows.Disk.Now,
        ["SystemDirectory"] = @"C:\Windows\system32",
    };

    private IEnumerable<WmiObject> Variables() =>
        from owner in windows.Accounts.Select(account => (Name: account.Value, Key: KeyPath.UserEnvironment(account.Key))).Prepend((Name: "<SYSTEM>", Key: KeyPath.MachineEnvironment))
        from value in windows.Registry.Values(owner.Key) ?? []
        where value.Value.IsString
        let text = value.Value.Text
        select new WmiObject { ["Name"] = value.Key, ["UserName"] = owner.Name, ["VariableValue"] = text[..Math.Min(text.Length, windows.LongestVariable)] };
}
