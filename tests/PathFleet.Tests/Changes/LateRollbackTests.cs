using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;
using PathFleet.Tests.Notifications.Webhooks;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class LateRollbackTests(ChangeRig rig)
{
    [Fact]
    public async Task A_rollback_sends_no_command_to_a_file_that_the_plan_never_showed_and_says_how_many_hosts_keep_the_edit()
    {
        await using var receiver = new Receiver();
        var admin = await rig.Service.ClientAsync();
        var hosts = await rig.AddHostsAsync(3);
        Array.ForEach(hosts, host => host.SetPath($@"C:\Gone;{SimulatedHost.StockPath}"));
        var change = await (await rig.PlanAsync(hosts)).ApplyAsync();
        hosts[0].AddFolder(@"C:\Gone", "find.exe");
        hosts[1].AddFolder(@"C:\Gone", "harmless.exe");
        await admin.PostAsync("webhooks", new { name = "late", url = receiver.Url, events = new[] { "change-finished" } });

        await change.RollBackAsync();

        var message = (await receiver.WaitForAsync(1)).Json.ToJsonString();
        (await admin.SendAsync(HttpMethod.Delete, "webhooks/late")).Success();
        Assert.Contains("partly rolled back: 1 host still holds the edit", message);
        Assert.Equal("conflict rolled-back rolled-back", await change.StatesAsync());
        Assert.Contains(@"C:\Gone\find.exe", (string?)(await change.HostsAsync())[0]["reason"]);
        Assert.Equal(SimulatedHost.StockPath, hosts[0].Path!.Text);
        var undo = await (await rig.Desk.DraftAsync($"{change.Path}/undo")).HostAsync();
        Assert.Equal("find", (string?)Assert.Single(undo["commandChanges"]!.AsArray())!["command"]);
    }

    [Fact]
    public async Task A_rollback_of_a_redirect_that_was_approved_is_immediate()
    {
        var host = (await rig.AddHostAsync()).AddFolder(@"C:\Next", "tool.exe");
        var change = await (await rig.PlanAsync([host], [new { kind = "replace", entry = ChangeRig.Tools, with = @"C:\Next" }])).ApplyAsync();

        await change.RollBackAsync();

        Assert.Equal(ChangeRig.Untidy, host.Path);
    }

    [Fact]
    public async Task Stacked_changes_come_off_newest_first_however_soon_both_are_asked()
    {
        await using var own = await ChangeRig.StartAsync(("PathFleet:Changes:WriteConcurrency", "2"));
        var hosts = await own.AddHostsAsync(6);
        var older = await (await own.PlanAsync(hosts)).ApplyAsync();
        var newer = await (await own.PlanAsync(hosts, [new { kind = "remove", entry = ChangeRig.Tools }])).ApplyAsync();
        using var slow = own.Fleet.HoldAt(hosts[0], call => call.WritesPath);
        using var next = own.Fleet.HoldAt(hosts[1], call => call.WritesPath);

        await newer.PostAsync("rollback");
        await Task.WhenAll(slow.ReachedAsync(), next.ReachedAsync());
        await older.PostAsync("rollback");
        next.Release();
        await newer.WaitUntilAsync(view => (int)view["written"]! == 1);
        slow.Release();

        await older.WaitForAsync("rolled-back");
        Assert.All(hosts, host => Assert.Equal(ChangeRig.Untidy, host.Path));
    }
}
