using System.Text;
using System.Text.Json;
using PathFleet.Core.HostLists;

namespace PathFleet.Core.Tests.HostLists;

public sealed class ToolFileTests
{
    public static TheoryData<string> Tools => [.. ToolSamples.All.Keys];

    [Theory]
    [MemberData(nameof(Tools))]
    public void A_file_of_another_tool_gives_its_machines_and_none_of_its_passwords(string tool)
    {
        var (text, hosts, rejected) = ToolSamples.All[tool];
        byte[][] saves =
            [Encoding.UTF8.GetBytes(text), [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r\n"))]];

        Assert.All(saves.Select(save => HostListReader.Read(save)), list =>
        {
            Assert.Equal((hosts, rejected), (list.Spelled(), list.Rejected.Count));
            Assert.DoesNotContain(ToolSamples.Secret, JsonSerializer.Serialize(list), StringComparison.OrdinalIgnoreCase);
        });
    }

    [Theory]
    [InlineData("all:\n  hosts:\n    app1:\n   password: 'tr0ub4dor", "not valid YAML near line 4")]
    [InlineData("all:\n  hosts: *tr0ub4dor", "not valid YAML near line 2")]
    [InlineData("all:\n  hosts:\n    app1:\n\tdb2:", "not valid YAML near line 4")]
    [InlineData("all: &a\n  children: *a", "not valid YAML")]
    [InlineData("- name: tr0ub4dor\n  hosts: all", "neither an Ansible inventory")]
    [InlineData("plugin: microsoft.ad.ldap\npassword: tr0ub4dor", "inventory plugin")]
    [InlineData("$ANSIBLE_VAULT;1.1;AES256\n6162a3", "Ansible Vault")]
    [InlineData("[a]\napp1\n[a:children]\nb\n[b:children]\na", "hold each other")]
    [InlineData("<Connections FullFileEncryption='True'>tr0ub4dor</Connections>", "encrypted")]
    [InlineData("<RDCMan>\n<tr0ub4dor></RDCMan>", "line 2")]
    [InlineData("<!DOCTYPE RDCMan [<!ENTITY e 'app1'>]><RDCMan><file><server><name>&e;</name></server></file></RDCMan>", "entity")]
    public void A_file_that_cannot_be_read_is_refused_without_being_quoted(string text, string cause)
    {
        var message = Assert.Throws<HostListException>(() => Lists.Read(text)).Message;

        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.DoesNotContain(ToolSamples.Secret, message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_external_entity_is_not_fetched()
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, "app1");
            var xml = $"<!DOCTYPE RDCMan [<!ENTITY e SYSTEM '{new Uri(path)}'>]>"
                + "<RDCMan><file><server><name>&e;</name></server></file></RDCMan>";

            Assert.Contains("entity", Refusal(xml), StringComparison.Ordinal);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void Aliases_ranges_and_nesting_are_bounded()
    {
        var doubling = string.Concat(Enumerable.Range(1, 25).Select(n => $"g{n}: &g{n}\n  children: {{a: *g{n - 1}, b: *g{n - 1}}}\n"));
        var chain = string.Concat(Enumerable.Range(1, 100).Select(n => $"g{n}: &g{n}\n  children: {{a{n}: *g{n - 1}}}\n"));

        Assert.Contains("3 million values", Refusal($"g0: &g0\n  hosts: app1\n{doubling}"), StringComparison.Ordinal);
        Assert.Contains("64 deep", Refusal($"g0: &g0\n  hosts: app1\n{chain}"), StringComparison.Ordinal);
        Assert.Contains("64 deep", Refusal($"all:\n  hosts: {new string('[', 100_000)}"), StringComparison.Ordinal);
        Assert.Contains("64 deep", Refusal($"<RDCMan>{string.Concat(Enumerable.Repeat("<group>", 100_000))}"), StringComparison.Ordinal);
        Assert.Contains("250,000 rows", Refusal("all:\n  hosts:\n    a[0:999999][0:999999]:"), StringComparison.Ordinal);
    }

    private static string Refusal(string text) => Assert.Throws<HostListException>(() => Lists.Read(text)).Message;
}
