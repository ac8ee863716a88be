using System.Text;
using PathFleet.Core.HostLists;

namespace PathFleet.Core.Tests.HostLists;

/// <summary>Every sample lists the same two hosts, as one tool or another writes them.</summary>
public sealed class ListShapeTests
{
    private const string Short = "app1 db2";
    private const string Long = "app1.lab.test db2.lab.test";

    private static readonly Dictionary<string, (string Text, string Names)> Samples = new()
    {
        ["lines"] = ("# ours\nAPP1\n\n db2  # the database\napp1\n", Short),
        ["one line"] = ("app1, db2", Short),
        ["semicolons on a line"] = ("app1; db2;", Short),
        ["quoted array"] = ("'app1', 'db2'", Short),
        ["bullets"] = ("- app1\n- db2", Short),
        ["PowerShell array"] = ("$servers = @(\"app1\", \"db2\")", Short),
        ["titles"] = ("Inventory\n=========\nProduction servers, March 2026\n\napp1\ndb2", Short),
        ["fenced"] = ("```json\n[\"app1\", \"db2\"]\n```", Short),
        ["padded with NULs"] = ("Name,Site\napp1\0\0,Oslo Sentrum Nord\ndb2,Bergen Sentrum\0\n", Short),
        ["one heading"] = ("ComputerName\n------------\nAPP1\nDB2", Short),
        ["Export-Csv"] = ("#TYPE Selected.ADComputer\n\"Name\",\"DNSHostName\"\n\"APP1\",\"app1.lab.test\"\n\"DB2\",\"db2.lab.test\"", Long),
        ["fallback by row"] = ("SamAccountName,DNSHostName\nAPP1$,app1.lab.test\nDB2$,", "app1.lab.test db2"),
        ["sep line and title"] = ("sep=;\nOur servers;;\n;;\nSite;Host Name;Größe\nKöln;app1;2,5\n;;\nKöln;db2;3", Short),
        ["tabs"] = ("Owner\tServer\nfinance\tapp1\nsales\tdb2", Short),
        ["Markdown"] = ("| Name | Role |\n|---|---|\n| app1 | web |\n| db2 | data |", Short),
        ["Format-Table"] = ("\nName Enabled DNSHostName\n---- ------- -----------\nAPP1    True app1.lab.test\nDB2    False db2.lab.test\n", Long),
        ["Format-List"] = ("\nDNSHostName : app1.lab.test\nName        : APP1\n\nDNSHostName : db2.lab.test\nName        : DB2\n", Long),
        ["console with its prompt"] = ("PS C:\\> Get-ADComputer -Filter * | select Name\n\nName\n----\nAPP1\nDB2\n\nPS C:\\> ", Short),
        ["console rows"] = ("APP1\tComputer\tFront end\nDB2\tComputer\tOrders and stock", Short),
        ["console rows with spaces"] = ("APP1   Windows Server 2022 Standard   Yes\nDB2    Windows Server 2019 Standard   No", Short),
        ["dsquery"] = ("\"CN=APP1,OU=Web\\, public,DC=lab,DC=test\"\n\"CN=DB2,CN=Computers,DC=lab,DC=test\"", Short),
        ["net view"] = ($"Servername   Beschreibung\n\n{new string('-', 79)}\n\\\\APP1   Vorne\n\\\\DB2\nDer Befehl wurde erfolgreich ausgeführt.", Short),
        ["Configuration Manager"] = (
            "Header_Table0_Title,Header_Table0_Text\nComputers in a collection,All servers\n\n"
            + "Details_Table0_Netbios_Name0,Details_Table0_User_Name0,Details_Table0_DisplayName0\nAPP1,ann,Git\nAPP1,ann,7-Zip\nDB2,bo,Git",
            Short),
        ["Intune"] = ("Device ID,Device name,Primary user display name,OS\n7f3a,APP1,Ann Lee,Windows\n91bc,DB2,Bo Ek,Windows", Short),
        ["Lansweeper"] = ("AssetName;Domain;FQDN;IPAddress\nAPP1;LAB;app1.lab.test;192.0.2.1\nDB2;LAB;db2.lab.test;192.0.2.2", Long),
        ["RVTools"] = ("VM,DNS Name,Host\napp1 (old),app1.lab.test,esx9.lab.test\ndb2,,esx9.lab.test", "app1.lab.test db2"),
        ["Ansible"] = ("[web]\napp[1:1] ansible_password=x\n[data]\ndb2\n[data:vars]\nansible_user=y\n[both:children]\nweb", Short),
        ["JSON names"] = ("[\"APP1\", \"db2\"]", Short),
        ["ConvertTo-Json"] = ("[\n{\"Name\": \"APP1\", \"DNSHostName\": \"app1.lab.test\"},\n{\"Name\": \"DB2\", \"DNSHostName\": \"db2.lab.test\"}\n]", Long),
        ["JSON wrapped"] = ("{\"count\": 2, \"value\": [{\"deviceName\": \"APP1\"}, {\"deviceName\": \"DB2\"}]}", Short),
        ["JSON lines"] = ("{\"name\": \"app1\"}\n{\"name\": \"db2\"}", Short),
        ["ansible-inventory"] = ("{\"_meta\": {\"hostvars\": {}}, \"web\": {\"hosts\": [\"app1\", \"db2\"]}}", Short),
    };

    public static TheoryData<string> Shapes => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_shape_gives_its_names_in_any_encoding_and_with_any_line_ends(string shape)
    {
        var (text, names) = Samples[shape];
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1 })
        {
            foreach (var (mark, lineEnd) in new[] { (encoding.GetPreamble(), "\r\n"), ([], "\n"), ([], "\r") })
            {
                var list = HostListReader.Read([.. mark, .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))]);

                Assert.Equal(names, list.Names());
                Assert.Empty(list.Rejected);
            }
        }
    }

    [Theory]
    [InlineData("Inventory\n\nSite|Computer name\nOslo|APP1\n\nOslo|DB2")]
    [InlineData("app1\ndb2")]
    [InlineData("Notes\nRead this first", "Name|Port\napp1|445\ndb2|445")]
    [InlineData("VM|DNS Name|Host\nx|app1|esx9\ny|db2|esx9", "Host|Cluster\nesx9|A")]
    public void A_workbook_gives_the_names_on_its_sheet_of_hosts(params string[] sheets) => Assert.Equal(Short, HostListReader.Read(Lists.Workbook(sheets)).Names());

    [Fact]
    public void A_damaged_list_is_read_or_refused_and_never_yields_an_invalid_name()
    {
        byte[][] files = [.. Samples.Values.Select(sample => Encoding.UTF8.GetBytes(sample.Text)),
            .. ToolSamples.All.Values.Select(sample => Encoding.UTF8.GetBytes(sample.Text)), Lists.Workbook("Name\napp1")];
        var (random, marks) = (new Random(1), "\"\n,;:[]{}\\ =#\0"u8.ToArray());
        for (var round = 0; round < 6000; round++)
        {
            byte[] file = [.. files[round % files.Length]];
            for (var edits = random.Next(1, 6); edits > 0; edits--)
            {
                file[random.Next(file.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : marks[random.Next(marks.Length)];
            }

            var failure = Record.Exception(() => Assert.All(HostListReader.Read(file).Hosts, host => Assert.True(HostName.IsValid(host.Name))));

            Assert.True(failure is null or HostListException, $"{Convert.ToBase64String(file)}: {failure}");
        }
    }
}
