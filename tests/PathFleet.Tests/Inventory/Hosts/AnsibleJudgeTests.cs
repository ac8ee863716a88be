using System.Text;
using System.Text.Json.Nodes;
using PathFleet.Core.HostLists;
using PathFleet.Lab;

namespace PathFleet.Tests.Inventory.Hosts;

/// <summary>Ansible itself says which hosts, groups, addresses and ports an inventory holds.</summary>
[Trait("Runs", "once")]
public sealed class AnsibleJudgeTests : IDisposable
{
    private const string Ini = """
        loose ansible_host=192.0.2.1
        [all:vars]
        ansible_connection=winrm
        [ungrouped:vars]
        ansible_port=1001
        [web] # front
        web[08:11:2].lab.test:5985
        db-[y:B]x[:1] note="a # b ansible_host=wrong" ansible_host='192.0.2.2' # ansible_port=9
        ; a remark
        old ansible_ssh_host=192.0.2.3 ansible_ssh_port=5985
        [site:children]
        web # all of it
        late
        [site:vars]
        ansible_winrm_host = "gateway"
        [late]
        web08.lab.test:5986 ansible_host=first
        web08.lab.test ansible_host=second
        """;

    private const string Yaml = """
        ---
        all:
          vars: &winrm
            ansible_connection: winrm
            ansible_port: 5985
          hosts: loose
          children:
            web:
              hosts:
                web[1:2]:5986:
                "quoted": ~
                merged:
                  <<: [{ansible_host: 192.0.2.1}, *winrm]
                  ansible_port: 1002
              children:
                canary: {hosts: {web1: {ansible_host: 192.0.2.2}}}
        other:
          children:
            web:
            empty:
        """;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("pathfleet-ansible-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("ini")]
    [InlineData("yml")]
    public async Task An_inventory_is_read_as_Ansible_reads_it(string format)
    {
        var groups = Generate(new Random(7));
        var text = format == "ini" ? $"{Ini}\n{string.Concat(groups.Select(AsIni))}" : $"{Yaml}\n{string.Concat(groups.Select(AsYaml))}";
        var path = Path.Combine(_folder.FullName, $"hosts.{format}");
        var listed = Path.Combine(_folder.FullName, "list.json");
        await File.WriteAllTextAsync(path, text, TestContext.Current.CancellationToken);
        string[] arguments =
        [
            "LC_ALL=C.UTF-8", $"ANSIBLE_HOME={_folder.FullName}", "ANSIBLE_INVENTORY_UNPARSED_FAILED=1",
            LabRequirement.RequireProgram("ansible-inventory"), "--inventory", path, "--list", "--output", listed,
        ];

        await LabProcess.RunAsync("env", arguments, TestContext.Current.CancellationToken);

        var json = await File.ReadAllBytesAsync(listed, TestContext.Current.CancellationToken);
        var expected = Judged(JsonNode.Parse(json)!.AsObject());
        Assert.True(expected.Count > 100);
        Assert.Equal(expected, Read(Encoding.UTF8.GetBytes(text)));
        Assert.Equal(expected, Read(json));
    }

    private static List<string> Read(byte[] file) =>
        [.. HostListReader.Read(file).Hosts.Select(host => Spell(host.Name, host.Address, host.Port, host.Tags)).Order()];

    private static List<string> Judged(JsonObject inventory) =>
    [
        .. inventory["_meta"]!["hostvars"]!.AsObject().Select(host => Spell(
            host.Key.ToLowerInvariant(),
            (string?)(host.Value!["ansible_winrm_host"] ?? host.Value["ansible_host"] ?? host.Value["ansible_ssh_host"]),
            (int?)(host.Value["ansible_port"] ?? host.Value["ansible_ssh_port"]),
            Holding(inventory, "hosts", host.Key).Except(["all", "ungrouped"]))).Order(),
    ];

    private static IEnumerable<string> Holding(JsonObject inventory, string list, string name) => inventory
        .Where(group => group.Value![list]?.AsArray().Any(member => (string?)member == name) == true)
        .SelectMany(group => Holding(inventory, "children", group.Key).Append(group.Key));

    private static string Spell(string name, string? address, int? port, IEnumerable<string> tags) =>
        $"{name} {address} {port} {string.Join(',', tags.Order())}";

    /// <summary>Families of groups that share hosts and children, and disagree about ports.</summary>
    private static List<Group> Generate(Random random)
    {
        var groups = new List<Group>();
        for (var family = 0; family < 40; family++)
        {
            var names = Enumerable.Range(0, 6).Select(number => $"g{family}_{number}").ToArray();
            random.Shuffle(names);
            groups.AddRange(names.Select((name, index) => new Group(
                name,
                Hosts: [.. Enumerable.Range(0, 5).Where(_ => random.Next(3) == 0).Select(number => $"h{family}-{number}")],
                Children: [.. names.Skip(index + 1).Where(_ => random.Next(4) == 0)],
                Port: random.Next(3) == 0 ? null : random.Next(2000, 3000),
                Priority: random.Next(1, 3))));
        }

        return groups;
    }

    private static string AsIni(Group group) => $"""
        [{group.Name}]
        {string.Join('\n', group.Hosts)}
        [{group.Name}:children]
        {string.Join('\n', group.Children)}
        [{group.Name}:vars]
        ansible_group_priority={group.Priority}
        {(group.Port is null ? "" : $"ansible_port={group.Port}")}

        """;

    private static string AsYaml(Group group) => $$"""
        {{group.Name}}:
          hosts: { {{string.Join(", ", group.Hosts)}} }
          children: { {{string.Join(", ", group.Children)}} }
          vars:
            ansible_group_priority: {{group.Priority}}
            {{(group.Port is null ? "" : $"ansible_port: {group.Port}")}}

        """;

    private sealed record Group(string Name, string[] Hosts, string[] Children, int? Port, int Priority);
}
