using System.Collections.Concurrent;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Summary;

/// <summary>The versions and services that a dry run names.</summary>
[Collection(SharedRig.Name)]
public sealed class ConsequenceTests(ChangeRig rig)
{
    private static readonly object[] RemoveOracle = [new { kind = "remove", entry = @"C:\Oracle" }];

    [Theory]
    [InlineData("21.0.5", 64, "java goes from 17.0.9 to 21.0.5 on 2 hosts.", "caution")]
    [InlineData("8.0.391", 64, "java goes from 17.0.9 to 8.0.391 on 2 hosts: a downgrade.", "danger")]
    [InlineData("17.0.10", 32, "java goes from 17.0.9 to 17.0.10 on 2 hosts: from 64 to 32 bits.", "danger")]
    [InlineData(null, 64, "java goes from 17.0.9 to an unknown version on 2 hosts.", "caution")]
    public async Task A_dry_run_says_which_version_a_command_goes_to(string? version, int bits, string headline, string risk)
    {
        var hosts = await rig.AddHostsAsync(2);
        Array.ForEach(hosts, host => host.AddProgram(@"C:\Jdk17\java.exe", "17.0.9").AppendPath(@"C:\Jdk17").AddProgram(@"C:\Jdk99\java.exe", version, bits));

        var change = await rig.PlanAsync(hosts, [new { kind = "replace", entry = @"C:\Jdk17", with = @"C:\Jdk99" }]);

        var summary = await change.GetAsync("/summary");
        Assert.Equal((headline, risk), ($"{summary["headline"]}", $"{summary["risk"]}"));
        Assert.Equal([$"java|redirected|17.0.9|{version}"], (await change.HostsAsync())[0]["commandChanges"].Rows("command", "kind", "beforeVersion", "afterVersion"));
    }

    [Fact]
    public async Task A_dry_run_names_the_services_that_find_a_lost_DLL_only_through_PATH()
    {
        var host = AddService(await rig.AddHostAsync(), "Erp", "oci.dll").Install(@"C:\Oracle", "oci.dll");
        AddService(host, "Bundled", "oci.dll").AddFolder(@"C:\Bundled", "OCI.DLL");
        AddService(host, "Unrelated", "user32.dll");

        var change = await rig.PlanAsync([host], RemoveOracle);

        Assert.Equal(["Erp|oci.dll"], (await change.HostAsync())["services"].Rows("name", "needs"));
        Assert.Equal(["The service Erp needs oci.dll, which is no longer found on 1 host."], (await change.GetAsync("/summary"))["services"].Rows("message"));
    }

    [Fact]
    public async Task Services_that_cannot_be_listed_are_a_warning_and_not_an_empty_list()
    {
        var host = (await rig.AddHostAsync()).Install(@"C:\Oracle", "oci.dll");

        var change = await rig.PlanAsync([host], RemoveOracle);

        Assert.Contains("services could not be listed", Assert.Single((await change.GetAsync("/summary"))["warnings"].Rows("message")));
    }

    [Theory]
    [InlineData("readme.txt", false, false)]
    [InlineData("sqlplus.exe", true, false)]
    [InlineData("oci.dll", true, true)]
    public async Task Files_and_services_are_read_only_when_the_edit_touches_them(string file, bool readsFiles, bool listsServices)
    {
        var host = AddService(await rig.AddHostAsync(), "Erp", "oci.dll").Install(@"C:\Oracle", file);
        var calls = Watch(host);

        await rig.PlanAsync([host], RemoveOracle);

        Assert.Equal((readsFiles, listsServices), (calls.Any(call => call.Programs.Count > 0), calls.Any(call => call.ListsServices)));
    }

    [Fact]
    public async Task Scans_say_which_version_runs_where_and_hand_the_host_what_they_know()
    {
        var hosts = await rig.AddHostsAsync(3, "versions");
        Array.ForEach(hosts, host => host.AddProgram(@"C:\Jdk\java.exe", "11.0.25").AppendPath(@"C:\Jdk"));
        await rig.ScanAsync(hosts);
        hosts[2].AddProgram(@"C:\Jdk\java.exe", "11.0.26");
        var calls = Watch(hosts[0]);

        await rig.ScanAsync(hosts);

        Assert.Equal(["11.0.25|2", "11.0.26|1"], (await rig.Desk.Author.GetAsync("commands/java?tag=versions"))["items"].Rows("version", "hosts"));
        Assert.Equal([$"{hosts[2].Name}|11.0.26"], (await rig.Desk.Author.GetAsync("commands/java/hosts?tag=versions&version=11.0.26"))["items"].Rows("host", "version"));
        Assert.True(Assert.Single(calls.SelectMany(call => call.Programs)).Known is { Version: "11.0.25", Stamp: not null });
    }

    [Fact]
    public async Task Truncated_hosts_share_one_warning_wherever_they_were_cut()
    {
        var hosts = await rig.AddHostsAsync(2);
        Array.ForEach(hosts, host => host.SetPath($@"{host.Path!.Text};C:\{host.Name}".PadRight(1024, 'x')));

        var change = await rig.PlanAsync(hosts);

        Assert.StartsWith("On 2 hosts: The last entry stays", Assert.Single((await change.GetAsync("/summary"))["warnings"].Rows("message")));
    }

    private static SimulatedHost AddService(SimulatedHost host, string name, string dll) =>
        host.AddProgram($@"C:\{name}\service.exe", "1.0", 64, dll).AddService(name, $@"C:\{name}\service.exe");

    private ConcurrentQueue<HostCall> Watch(SimulatedHost host)
    {
        var calls = new ConcurrentQueue<HostCall>();
        rig.Fleet.Taps[host.Name] = (call, proceed) =>
        {
            calls.Enqueue(call);
            return proceed();
        };
        return calls;
    }
}
