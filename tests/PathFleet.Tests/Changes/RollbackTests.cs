using System.Net;
using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class RollbackTests(ChangeRig rig)
{
    [Fact]
    public async Task Rollback_restores_bytes_and_type_exactly_after_a_backup_of_its_own()
    {
        var host = await rig.AddHostAsync();
        var odd = host.Path = new StoredValue(RegistryType.Sz, StoredValue.FromText(ChangeRig.Untidy.Text + ";C:\\\uD800").Bytes.Span[..^2]);
        var change = await (await rig.PlanAsync([host], [new { kind = "fix-type" }, new { kind = "remove-empty" }])).ApplyAsync();
        var written = host.Path!;

        await change.RollBackAsync();

        Assert.Equal((RegistryType.ExpandSz, '\uD800'), (written.Type, written.Text[^1]));
        Assert.Equal((odd, odd, written), (host.Path, host.Backup(0), host.Backup(1)));
        var record = await change.HostAsync();
        Assert.Equal(("PATH_backup_0", "PATH_backup_1"), ((string?)record["backup"], (string?)record["rollbackBackup"]));
    }

    [Fact]
    public async Task Chosen_hosts_are_rolled_back_and_the_others_stay()
    {
        var hosts = await rig.AddHostsAsync(2);
        var change = await (await rig.PlanAsync(hosts)).ApplyAsync();
        Assert.Equal(HttpStatusCode.BadRequest, await change.TryAsync("rollback", new { hosts = Array.Empty<string>() }));
        Assert.Equal(HttpStatusCode.BadRequest, await change.TryAsync("rollback", new { hosts = new[] { "typo.test" } }));
        Assert.Equal(HttpStatusCode.BadRequest, await change.TryAsync("rollback", new { host = hosts[0].Name }));

        await change.RollBackAsync(new { hosts = new[] { hosts[1].Name } }, ending: "applied");

        Assert.Equal("applied rolled-back", await change.StatesAsync());
        Assert.Equal((ChangeRig.Tidy, ChangeRig.Untidy), (hosts[0].Path, hosts[1].Path));
        await change.RollBackAsync(new { hosts = new[] { hosts[0].Name } });
    }

    [Fact]
    public async Task A_host_edited_since_is_left_alone_and_an_undo_plan_takes_back_only_our_edit()
    {
        var hosts = await rig.AddHostsAsync(2);
        var change = await (await rig.PlanAsync(hosts)).ApplyAsync();
        var edited = hosts[0].Install(@"C:\Later", "later.exe").Path;

        await change.RollBackAsync();
        Assert.Equal(("conflict rolled-back", edited), (await change.StatesAsync(), hosts[0].Path));
        var undo = await (await rig.Desk.DraftAsync($"{change.Path}/undo")).ApplyAsync();

        Assert.Equal("applied", await undo.StatesAsync());
        Assert.Equal($@"{ChangeRig.Untidy.Text};C:\Later", hosts[0].Path!.Text);
    }

    [Fact]
    public async Task Asking_again_reaches_the_hosts_that_a_rollback_missed()
    {
        var hosts = await rig.AddHostsAsync(2);
        var change = await (await rig.PlanAsync(hosts)).ApplyAsync();
        hosts[0].Failure = HostErrorKind.Unreachable;
        await change.RollBackAsync();
        Assert.Equal("unreachable rolled-back", await change.StatesAsync());
        hosts[0].Failure = null;

        await change.RollBackAsync();

        Assert.All(hosts, host => Assert.Equal((ChangeRig.Untidy, 2), (host.Path, host.PathWrites())));
    }

    [Fact]
    public async Task Rolling_back_in_mid_rollout_also_takes_back_the_write_in_hand()
    {
        var hosts = await rig.AddHostsAsync(3);
        var change = await rig.PlanAsync(hosts, rollout: new { waves = new[] { "1" } });
        using var writing = rig.Fleet.HoldAt(hosts[1], call => call.WritesPath);
        await change.StartAsync();
        await writing.ReachedAsync();

        await change.PostAsync("rollback");
        await change.WaitForStatesAsync("rolled-back pending skipped");
        writing.Release();

        await change.WaitForAsync("rolled-back");
        Assert.Equal("rolled-back rolled-back skipped", await change.StatesAsync());
        Assert.All(hosts, host => Assert.Equal(ChangeRig.Untidy, host.Path));
    }

    [Fact]
    public async Task A_halted_rollback_can_be_finished_but_never_turns_back_into_a_rollout()
    {
        var host = await rig.AddHostAsync();
        var change = await (await rig.PlanAsync([host])).ApplyAsync();
        using var connecting = rig.Fleet.HoldAt(host, call => call.IsConnect);
        await change.PostAsync("rollback");
        await connecting.ReachedAsync();

        await change.PostAsync("halt");
        connecting.Release();

        await rig.LetTheWorkerRunAsync();
        Assert.Equal((HttpStatusCode.Conflict, ChangeRig.Tidy), (await change.TryAsync("apply"), host.Path));
        await change.RollBackAsync();
        Assert.Equal(ChangeRig.Untidy, host.Path);
    }
}
