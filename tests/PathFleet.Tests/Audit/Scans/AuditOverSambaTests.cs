using System.Text.Json.Nodes;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;

namespace PathFleet.Tests.Audit.Scans;

/// <summary>The rules and fixes through the API, on one real Samba host whose PATH has a fault of each kind.</summary>
[Trait("Runs", "once")]
public class AuditOverSambaTests
{
    private const string Windows = StockWindows.Path;

    /// <summary>Each entry after Windows's, with the findings about it.</summary>
    private static readonly (string Entry, string Rules)[] Faults =
    [
        (@"C:\Outils\Été", ""),
        ("c:/outils/ÉTÉ/", "duplicate"),
        (@"%KIT%\bin", ""),
        (@"C:\Kit\bin", "duplicate"),
        (@"%KIT%\old", "missing-folder"),
        (@"%NO_KIT%\bin", "undefined-variable"),
        (@"%ProgramFiles%\Common Files", "unreliable-variable"),
        ("%Path%", "self-reference"),
        ("", "empty-entry"),
        (@"C:\Kit\bin\kit.exe", "not-a-folder"),
        (@"C:\Open\Retired\bin", "missing-folder creatable-folder"),
        (@"C:\Open", "writable-folder"),
        (@"C:\Denied", ""),
        (@"V:\cluster\bin", "unchecked"),
        ("\"C:\\Quoted\"", "quoted-entry"),
        (@"C:\Padded ", "stray-whitespace"),
        (@"C:\LeftC:\Right", "malformed-entry"),
        ("scripts", "relative-entry"),
        (@"C:\Users\dana\bin", "user-folder"),
        (@"\\nas.invalid\tools", "network-entry unchecked"),
    ];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Each_fault_is_found_and_each_dry_run_gives_the_exact_value_and_commands()
    {
        var path = $@"C:\Unix;{Windows};{string.Join(';', Faults.Select(fault => fault.Entry))}";
        await using var samba = await StartHostAsync(path);
        await using var service = await TestService.StartAsync();
        var api = await service.ClientAsync();
        await api.PostAsync("credentials", new { name = "lab", SambaHost.Admin.Username, SambaHost.Admin.Password, scope = new[] { samba.Address } });
        await api.PostAsync("hosts", new { hosts = new[] { new { name = "app1", samba.Address, samba.Port, credential = "lab" } } });

        await api.ScanAllAsync();

        var findings = (await api.GetAsync("hosts/app1"))["findings"]!.AsArray().ToLookup(finding => (int?)finding!["entry"], finding => (string)finding!["rule"]!);
        Assert.Empty(findings[null]);
        Assert.Equal(["ahead-of-windows", "shadowed-command"], findings[0]);
        Assert.Equal(Faults, Faults.Select((fault, index) => (fault.Entry, string.Join(' ', findings[index + 6]))));

        var cleaned = Without(path, "c:/outils/ÉTÉ/", @"C:\Kit\bin", "%Path%", "", @"C:\Kit\bin\kit.exe", @"C:\Open\Retired\bin");
        var repaired = path.Replace("\"", "").Replace("Padded ", "Padded").Replace("LeftC:", "Left;C:");
        Assert.Equal((cleaned, ""), await DryRunAsync(api, new { kind = "remove-duplicates" }, new { kind = "remove-empty" }, new { kind = "remove-invalid" }));
        Assert.Equal((repaired, "quoted"), await DryRunAsync(api, new { kind = "repair-entries" }));
        Assert.Equal(($@"{Windows};C:\Unix{path[(8 + Windows.Length)..]}", "sort"), await DryRunAsync(api, new { kind = "reorder" }));
        Assert.Equal((Without(path, @"%KIT%\bin", @"C:\Kit\bin"), "kit kit.dll"), await DryRunAsync(api, new { kind = "remove", entry = @"c:\kit\BIN\" }));
        Assert.Equal(path, (await samba.ReadPathAsync(Token))!.Text);
    }

    private static async Task<SambaHost> StartHostAsync(string path)
    {
        const string locked = "(A;OICI;FA;;;BA)(A;OICI;FA;;;SY)";
        var samba = await SambaHost.StartAsync(Token);
        await samba.SeedAsync(new RegistrySeed().Set(KeyPath.MachineEnvironment, "KIT", @"C:\Kit"), Token);
        await samba.SetPathAsync(path, Token);
        await samba.Drives.CreateFoldersAsync([@"C:\Outils\Été", @"C:\Open", @"C:\Denied", @"C:\Padded", @"C:\Left", @"C:\Right", @"C:\Users\dana\bin"], Token);
        await samba.Drives.CreateFilesAsync([@"C:\Unix\sort.exe", @"C:\Kit\bin\kit.exe", @"C:\Kit\bin\kit.dll", @"C:\Quoted\quoted.cmd"], Token);
        await samba.Drives.SetAclAsync(@"C:\Open", $"O:BAG:SYD:P{locked}(A;OICI;0x1301bf;;;AU)", Token);

        // Denied: adding a file, writing attributes, which can make an empty folder a junction, and deleting.
        await samba.Drives.SetAclAsync(@"C:\Denied", $"O:BAG:SYD:P(D;;0x10102;;;BU){locked}(A;OICI;0x1301bf;;;BU)(A;OICIIO;FA;;;WD)", Token);
        return samba;
    }

    private static string Without(string path, params string[] entries) => string.Join(';', path.Split(';').Where(entry => !entries.Contains(entry)));

    private static async Task<(string? After, string Commands)> DryRunAsync(ApiClient api, params object[] fixes)
    {
        var change = $"changes/{(await api.PostAsync("changes", new { title = "Dry run", all = true, fixes }))["id"]}";
        await api.WaitForStateAsync(change, "planned");
        JsonNode host = (await api.GetAsync($"{change}/hosts"))["items"]![0]!;
        return ((string?)host["after"]!["raw"], string.Join(' ', host["commandChanges"]!.AsArray().Select(command => (string?)command!["command"])));
    }
}
