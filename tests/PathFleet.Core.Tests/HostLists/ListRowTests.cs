using System.Buffers.Binary;
using System.Text.Json;
using PathFleet.Core.HostLists;

namespace PathFleet.Core.Tests.HostLists;

public sealed class ListRowTests
{
    [Fact]
    public void Columns_for_tags_port_transport_address_and_credential_are_honoured_in_every_format()
    {
        HostList[] lists =
        [
            Lists.Read("NAME;Tags;Port;Transport;Address;Credential\napp1;\"Web;EU\";5986;WinRM;192.0.2.1;Main"),
            Lists.Read("""[{"name": "app1", "tags": ["Web", "EU"], "port": 5986, "transport": "cim", "address": "192.0.2.1", "credential": "main"}]"""),
            HostListReader.Read(Lists.Workbook("Name|Tags|Port|Transport|Address|Credential\napp1|web, eu|5986|cim|192.0.2.1|main")),
        ];

        Assert.All(lists.Select(list => Assert.Single(list.Hosts)), host =>
            Assert.Equal(("app1", "web eu", 5986, Transport.Cim, "192.0.2.1", "main"), (host.Name, string.Join(' ', host.Tags), host.Port, host.Transport, host.Address, host.Credential)));
    }

    [Theory]
    [InlineData("a-very-long-na...,,", "cut short")]
    [InlineData("two words,,", "holds a space")]
    [InlineData("=cmd|x,,", "not a DNS name")]
    [InlineData("010.0.0.1,,", "not an IP address")]
    [InlineData("web3,70000,", "port")]
    [InlineData("web3,,ssh", "transport")]
    [InlineData(",445,", "no host name")]
    [InlineData("web3,445,cim,extra", "more cells")]
    [InlineData("\"web3,445,cim", "never closed")]
    [InlineData("app1,446,", "Line 3")]
    public void A_bad_row_is_reported_with_its_line_while_the_rest_load(string row, string reason)
    {
        var list = Lists.Read($"name,port,transport\n\napp1,445,\n{row}\ndb2,,\n");

        Assert.Equal("app1 db2", list.Names());
        Assert.Equal(4, Assert.Single(list.Rejected).Line);
        Assert.Contains(reason, list.Rejected[0].Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Asset,Owner\napp1,ann\ndb2,bo", "app1 db2", 1)]
    [InlineData("mail,prod\napp1,prod\ndb2,test", "mail app1 db2", 0)]
    [InlineData("APP1\tComputer\tFront end", "app1", 0)]
    [InlineData("Name\tType\nAPP1\tComputer\nSales\tSecurity Group - Global", "app1", 1)]
    [InlineData("name,transport\nａｐｐ１,ＣＩＭ.", "app1", 0)]
    public void Words_beside_hosts_are_not_taken_for_hosts(string text, string names, int rejected) =>
        Assert.Equal((names, rejected), (Lists.Read(text).Names(), Lists.Read(text).Rejected.Count));

    [Theory]
    [InlineData("[web]\napp1 ansible_password=Tr0ub4dor\nansible_password=Tr0ub4dor\n[web:vars]\nansible_password=Tr0ub4dor")]
    [InlineData("name,password\napp1,Tr0ub4dor")]
    [InlineData("app1\ndb2 password=Tr0ub4dor")]
    [InlineData("app1,admin,Tr0ub4dor\ndb2,admin,Tr0ub4dor")]
    [InlineData("""[{"name": "app1", "password": "Tr0ub4dor"}]""")]
    public void A_password_in_an_inventory_is_neither_kept_nor_echoed(string text)
    {
        var list = Lists.Read(text);

        Assert.Equal("app1", list.Hosts[0].Name);
        Assert.DoesNotContain("tr0ub4dor", JsonSerializer.Serialize(list), StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("Server,Computer\napp1,db2\napp3,db4", "both look like host names")]
    [InlineData("Source,Target\napp1,db2\napp3,db4", "no heading")]
    [InlineData("""{"old": ["app1"], "new": ["db2"]}""", "which array")]
    [InlineData("[\n{\"name\": \"app1\"", "not valid JSON")]
    [InlineData("<?xml version=\"1.0\"?>\n<Objs/>", "XML")]
    [InlineData("hosts:\n  app1:\n  db2:\n", "YAML")]
    [InlineData("Name,Port\n", "no hosts")]
    public void An_ambiguous_or_unreadable_file_is_refused_with_the_cause(string text, string cause)
    {
        var refusal = Assert.Throws<HostListException>(() => Lists.Read(text));

        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
        Assert.False(refusal.TooLarge);
    }

    [Fact]
    public void A_list_past_a_limit_is_refused_and_the_limit_is_named()
    {
        // The archive's directory declares the size, so the test need not pack that much.
        var swollen = Lists.Workbook("app1");
        BinaryPrimitives.WriteInt32LittleEndian(swollen.AsSpan(swollen.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), HostListLimits.MaxUnpackedBytes + 1);

        Assert.Contains("64 MB", Refusal(() => HostListReader.Read(new byte[HostListLimits.MaxBytes + 1])), StringComparison.Ordinal);
        Assert.Contains("256 MB", Refusal(() => HostListReader.Read(swollen)), StringComparison.Ordinal);
        Assert.Contains("250,000 rows", Refusal(() => Lists.Read(string.Concat(Enumerable.Repeat("a1\n", HostListLimits.MaxRows + 1)))), StringComparison.Ordinal);

        static string Refusal(Func<HostList> read) => Assert.Throws<HostListException>(read) is { TooLarge: true } refusal ? refusal.Message : "";
    }
}
