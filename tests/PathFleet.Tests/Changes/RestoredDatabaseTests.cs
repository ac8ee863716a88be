using System.Net;
using PathFleet.Harness;
using PathFleet.Operations;
using PathFleet.Remote;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

public sealed class RestoredDatabaseTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_rollback_after_a_restore_reaches_the_hosts_that_were_written_since_the_backup(bool isAskedBeforeTheyAnswer)
    {
        await using var old = await ChangeRig.StartAsync();
        var hosts = await old.AddHostsAsync(4);
        var change = await old.PlanAsync(hosts, rollout: new { waves = new[] { "1", "100%" }, pauseSeconds = 3600 });
        await change.StartAsync();
        await change.WaitUntilAsync(view => view["waitingUntil"] is not null);
        var backup = await old.Service.BackUpAsync();
        hosts[3].Failure = HostErrorKind.Unreachable;
        old.Clock.Shift = TimeSpan.FromHours(2);
        await change.WaitForAsync("applied");
        hosts[3].Failure = null;
        Array.ForEach(hosts, host => host.Failure = isAskedBeforeTheyAnswer ? HostErrorKind.Unreachable : null);

        await using var rig = (await RestoreAsync(old, backup)).Rig;
        change = rig.Desk.Open(change.Id);
        if (isAskedBeforeTheyAnswer)
        {
            await change.RollBackAsync();
            Assert.Equal(4, (int)(await change.GetAsync())["written"]!);
            Array.ForEach(hosts, host => host.Failure = null);
        }
        else
        {
            await change.WaitUntilAsync(view => (int)view["written"]! == 3);
            await change.WaitForStatesAsync("applied applied applied pending");
            await change.RollBackAsync();
        }

        await change.WaitUntilAsync(view => (int)view["written"]! == 0 && (string?)view["state"] == "rolled-back");
        Assert.All(hosts, host => Assert.Equal(ChangeRig.Untidy, host.Path));
        Assert.StartsWith("rolled-back rolled-back rolled-back", await change.StatesAsync());
        Assert.Empty(hosts[3].Writes);
    }

    [Fact]
    public async Task A_restore_voids_approvals_finds_rollouts_and_rollbacks_that_it_missed_and_names_who_to_check()
    {
        await using var old = await ChangeRig.StartAsync();
        var hosts = await old.AddHostsAsync(3);
        var rejected = await old.PlanAsync([hosts[0]]);
        var applied = await old.PlanAsync([hosts[1]]);
        var rolledBack = await (await old.PlanAsync([hosts[2]])).ApplyAsync();
        await rejected.ApproveAsync();
        var backup = await old.Service.BackUpAsync();
        await old.Desk.Approver.PostAsync($"{rejected.Path}/reject", new { digest = await rejected.DigestAsync() });
        await applied.ApplyAsync();
        await rolledBack.RollBackAsync();

        var (rig, report) = await RestoreAsync(old, backup);
        await using var _ = rig;

        Assert.Equal(HttpStatusCode.Conflict, await rig.Desk.Open(rejected.Id).TryAsync("apply"));
        Assert.Null((await rig.Desk.Open(rejected.Id).WaitForAsync("planned"))["reviewer"]);
        Assert.Contains("  Check the user operator1 (operator)", report.Lines());
        Assert.Contains(report.Lines(), line => line.EndsWith("test, of approver1 (approver)", StringComparison.Ordinal));
        await rig.Desk.Open(rolledBack.Id).WaitForStatesAsync("rolled-back");
        await rig.Desk.Open(applied.Id).WaitUntilAsync(view => (string?)view["state"] == "halted");
        await rig.Desk.Open(applied.Id).RollBackAsync();
        Assert.All(hosts, host => Assert.Equal(ChangeRig.Untidy, host.Path));
    }

    private static async Task<(ChangeRig Rig, RestoreReport Report)> RestoreAsync(ChangeRig old, string backup)
    {
        var install = new TestInstall();
        var report = await install.RestoreAsync(backup);
        return (await ChangeRig.StartAsync(install, old.Fleet), report);
    }
}
