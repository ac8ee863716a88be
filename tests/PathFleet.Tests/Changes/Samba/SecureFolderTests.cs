using System.IO.Compression;
using System.Text;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Samba;

/// <summary>Samba makes the trees by its own inheritance and decides who may do what. Impacket tries, as an ordinary user.</summary>
[Trait("Runs", "once")]
public sealed class SecureFolderTests
{
    private const string Bin = @"C:\Apps\bin";
    private const int SetInfo = 17;

    private static readonly object[] Secure = [new { kind = "secure-folder", entry = Bin }];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(StockWindows.ClientRootAcl, "Authenticated Users", "done done done done done done")]
    [InlineData(StockWindows.ServerRootAcl, "Users", "done done denied done denied denied")]
    public async Task A_user_who_could_plant_overwrite_and_rename_can_only_read_until_the_rollback(
        string rootAcl, string group, string before)
    {
        await using var host = await StartAsync(rootAcl);
        await using var service = await TestService.StartAsync();
        var desk = new ChangeDesk(await service.ClientAsync(Role.Operator), await service.ClientAsync(Role.Approver));
        await RegisterAsync(await service.ClientAsync(), host.Address, host.Port);
        Assert.Equal(before, await AttemptsAsync(host, "first"));
        var original = await host.DescriptorsAsync(@"C:\Apps", Cancellation);

        await desk.Author.ScanAsync(new { all = true });
        var finding = Assert.Single((await desk.Author.GetAsync("hosts/lab"))["findings"]!.AsArray())!;
        Assert.Equal(
            ("writable-folder", "error", @"C:\"), ((string?)finding["rule"], (string?)finding["severity"], (string?)finding["cause"]));
        Assert.Contains($"writable by {group},", (string?)finding["message"]);
        Assert.Contains(@"LAB\daemon can change", (string?)finding["message"]);
        Assert.DoesNotContain("root", (string?)finding["message"]);

        var change = await desk.DraftAsync("changes/from-findings", new { rule = "writable-folder", all = true });
        var plan = (await change.HostAsync())["permissions"]!;
        Assert.Contains($@"{Bin}\planted.dll", plan["owned"]!.AsArray().Select(file => (string?)file!["path"]));
        Assert.Equal(original, await host.DescriptorsAsync(@"C:\Apps", Cancellation));

        await change.ApplyAsync();
        Assert.Equal(("applied", null), (await change.StatesAsync(), (string?)(await change.HostAsync())["reason"]));
        Assert.Equal("denied denied denied denied denied denied", await AttemptsAsync(host, "second"));
        var closed = await host.DescriptorsAsync(@"C:\Apps", Cancellation);
        Assert.All(await host.TryAsync(SambaHost.User, [.. closed.Keys.Select(path => $"read {path}")], Cancellation), answer => Assert.Equal("done", answer));
        Assert.Equal(original[@"C:\Apps\data"], closed[@"C:\Apps\data"]);
        Assert.Empty((await desk.Author.GetAsync("hosts/lab"))["findings"]!.AsArray());
        var backup = await BackupAsync(host, 0);
        Assert.All(original.Keys.Where(path => original[path] != closed[path]), path => Assert.Contains($"\t{path}\r\n", backup));

        // What is made from now on inherits the closed permissions, and what is made beside the folder inherits what it did.
        await host.TryAsync(SambaHost.Admin, [$@"create {Bin}\later.exe", @"mkdir C:\Apps\beside"], Cancellation);
        Assert.Equal(
            ["denied", "done"], await host.TryAsync(SambaHost.User, [$@"write {Bin}\later.exe", $@"read {Bin}\later.exe"], Cancellation));
        Assert.Equal([original[@"C:\Apps\data"]], await host.TryAsync(SambaHost.Admin, [@"descriptor C:\Apps\beside"], Cancellation));
        host.Drives.Delete($@"{Bin}\later.exe");
        host.Drives.Delete(@"C:\Apps\beside");

        await change.RollBackAsync();
        Assert.Equal("rolled-back", await change.StatesAsync());
        Assert.Equal(original, await host.DescriptorsAsync(@"C:\Apps", Cancellation));
        Assert.Equal(before, await AttemptsAsync(host, "third"));
        var events = (await desk.Author.GetAsync("hosts/lab/timeline"))["writableFolders"]!.AsArray();
        Assert.Equal(
            [$"opened rollback {change.Id}", $"closed change {change.Id}", "opened first-seen "],
            events.Select(item => $"{item!["turn"]} {item["cause"]} {item["changeId"]}"));
    }

    [Fact]
    public async Task Killed_in_mid_tree_it_finishes_the_write_or_undoes_it_and_says_which()
    {
        using var install = TestInstall.OnSqlite()
            .With(("PathFleet:Approval:RequireSecondPerson", "false"), ("PathFleet:Connection:ReplyTimeout", "00:02:00"));
        await using var cleanup = new Cleanup();
        var host = await cleanup.AddAsync(StartAsync(StockWindows.ClientRootAcl));
        var relay = await cleanup.AddAsync(Task.FromResult(host.StartRelay()));
        var token = await install.CreateTokenAsync("ada", Role.Admin);
        var (service, desk) = await ServeAsync();
        await RegisterAsync(desk.Author, relay.Address, relay.Port);
        var original = await host.DescriptorsAsync(@"C:\Apps", Cancellation);
        var change = await DraftAsync(desk);

        await KillAtFourthWriteAsync(change.StartAsync, "applied");
        Assert.Matches("interrupted after 3 of .* It has been finished", (string?)(await change.HostAsync())["reason"]);
        Assert.Equal("denied denied denied denied denied denied", await AttemptsAsync(host, "first"));

        await KillAtFourthWriteAsync(() => change.PostAsync("rollback"), "rolled-back");
        Assert.Equal(original, await host.DescriptorsAsync(@"C:\Apps", Cancellation));

        const string edited = $@"{Bin}\lib\helper.dll";
        change = await DraftAsync(desk);
        await KillAtFourthWriteAsync(
            change.StartAsync, "applied", () => host.Drives.SetAclAsync(edited, "O:BAG:SYD:P(A;;FA;;;BA)", Cancellation));
        var outcome = await change.HostAsync();
        Assert.Equal(("conflict", false), ((string?)outcome["state"], (bool?)outcome["written"]));
        Assert.Matches(@"helper.dll have been edited\. What had been written has been undone\.", (string?)outcome["reason"]);
        var afterwards = await host.DescriptorsAsync(@"C:\Apps", Cancellation);
        Assert.Equal([edited], original.Keys.Where(path => original[path] != afterwards[path]));

        async Task<(PathFleetProcess, ChangeDesk)> ServeAsync()
        {
            var process = await cleanup.AddAsync(PathFleetProcess.ServeAsync(install));
            var api = new ApiClient(process.Address, token);
            return (process, new ChangeDesk(api, api));
        }

        async Task KillAtFourthWriteAsync(Func<Task> start, string ending, Func<Task>? meanwhile = null)
        {
            using var hold = new Hold();
            var writes = 0;
            relay.Intercept = message =>
            {
                if (!message.IsRequest || message.Bytes[12] != SetInfo || ++writes != 4)
                {
                    return RelayAction.Forward;
                }

                hold.EnterAsync().Wait(Wait.Limit);
                return RelayAction.CutBefore;
            };
            await start();
            await hold.ReachedAsync();
            await service.KillAsync();
            hold.Release();
            await (meanwhile?.Invoke() ?? Task.CompletedTask);
            (service, desk) = await ServeAsync();
            await (change = desk.Open(change.Id)).WaitForAsync(ending);
        }
    }

    [Fact]
    public async Task An_odd_tree_is_closed_and_put_back_and_a_file_with_a_second_name_is_left()
    {
        await using var host = await StartAsync(StockWindows.ClientRootAcl);
        string[] many = [.. Enumerable.Range(0, 700).Select(number => $@"{Bin}\lib\{new string('x', 60)}{number}.txt")];
        await host.Drives.CreateFilesAsync(
            [.. many, $@"{Bin}\no list.exe", $@"{Bin}\it's ü.exe", @"C:\Apps\data\shared.dll"], Cancellation);
        await host.Drives.SetAclsAsync([.. many, @"C:\Apps\data\shared.dll"], "O:BAG:SYD:(A;;FA;;;WD)", Cancellation);
        await host.Drives.SetAclAsync($@"{Bin}\no list.exe", "O:BAG:SYD:NO_ACCESS_CONTROL", Cancellation);
        await host.Drives.SetAclAsync($@"{Bin}\it's ü.exe", "O:BAG:SYD:P(D;;0x10000;;;BG)(A;;FA;;;BU)", Cancellation);
        await LabProcess.RunAsync(
            "ln", [host.Drives.LocalPath(@"C:\Apps\data\shared.dll"), host.Drives.LocalPath($@"{Bin}\shared.dll")], Cancellation);
        await using var service = await TestService.StartAsync();
        var desk = new ChangeDesk(await service.ClientAsync(Role.Operator), await service.ClientAsync(Role.Approver));
        await RegisterAsync(await service.ClientAsync(), host.Address, host.Port);
        string[] looks = [.. new[] { many[^1], $@"{Bin}\no list.exe", $@"{Bin}\it's ü.exe", @"C:\Apps\data\shared.dll" }.Select(path => $"descriptor {path}")];
        var original = await host.TryAsync(SambaHost.Admin, looks, Cancellation);

        var change = await (await DraftAsync(desk)).ApplyAsync();

        var outcome = await change.HostAsync();
        Assert.Contains(outcome["notes"]!.AsArray(), note => $"{note}".Contains("second hard link") && $"{note}".Contains("shared.dll"));
        Assert.Contains(outcome["notes"]!.AsArray(), note => $"{note}".Contains("stays open: Everyone can change shared.dll"));
        var closed = await host.TryAsync(SambaHost.Admin, looks, Cancellation);
        Assert.All(
            closed[..3], descriptor => Assert.Matches(@"\(A;;[^;]+;;;SY\)\(A;;[^;]+;;;BA\)\(A;;0x001200a9;;;(WD|BU)\)$", descriptor));
        Assert.Equal(original[3], closed[3]);

        await change.RollBackAsync();
        Assert.Equal(original, await host.TryAsync(SambaHost.Admin, looks, Cancellation));
    }

    private static Task<TestChange> DraftAsync(ChangeDesk desk) =>
        desk.DraftAsync("changes", new { title = "Close it", all = true, scope = "folder-permissions", fixes = Secure });

    private static async Task<SambaHost> StartAsync(string rootAcl)
    {
        var host = await SambaAccounts.StartHostAsync(rootAcl, Cancellation);
        await host.SetPathAsync($"{StockWindows.Path};{Bin}", Cancellation);
        string[] install = [@"mkdir C:\Apps", @"mkdir C:\Apps\data", $"mkdir {Bin}", $@"create {Bin}\tool.exe", $@"mkdir {Bin}\lib", $@"create {Bin}\lib\helper.dll"];
        await host.TryAsync(SambaHost.Admin, install, Cancellation);
        await host.TryAsync(SambaHost.User, [$@"create {Bin}\planted.dll"], Cancellation);
        return host;
    }

    private static async Task RegisterAsync(ApiClient admin, string address, int port)
    {
        await admin.PostAsync(
            "credentials", new { name = "lab", SambaHost.Admin.Username, SambaHost.Admin.Password, scope = new[] { "127.0.0.0/8" } });
        await admin.PostAsync("hosts", new { hosts = new[] { new { name = "lab", address, port } } });
    }

    private static async Task<string> AttemptsAsync(SambaHost host, string name)
    {
        string[] deeds =
        [
            $@"create {Bin}\{name}.dll", $@"create {Bin}\lib\{name}.dll", $@"write {Bin}\tool.exe", $@"write {Bin}\planted.dll", $"rename {Bin}", @"rename C:\Apps",
        ];
        return string.Join(' ', await host.TryAsync(SambaHost.User, deeds, Cancellation));
    }

    private static async Task<string> BackupAsync(SambaHost host, int number)
    {
        var value = await host.ReadValueAsync(KeyPath.Backups.Child("Permissions"), $"PERMISSIONS_backup_{number}", Cancellation);
        using var text =
            new StreamReader(new GZipStream(new MemoryStream(value!.Bytes.ToArray()), CompressionMode.Decompress), Encoding.Unicode);
        return await text.ReadToEndAsync(Cancellation);
    }
}
