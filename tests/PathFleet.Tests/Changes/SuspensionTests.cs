using PathFleet.Remote;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

public sealed class SuspensionTests
{
    [Fact]
    public async Task A_rollout_halts_when_its_credential_is_suspended_and_resumes_with_every_host()
    {
        await using var rig = await ChangeRig.StartAsync();
        var admin = await rig.Service.ClientAsync();
        await admin.PostAsync("credentials", new { name = "main", username = "svc", password = "Old-1", scope = new[] { "*" } });
        var hosts = await rig.AddHostsAsync(3);
        var change = await rig.PlanAsync(hosts, rollout: new { waves = new[] { "1" }, pauseSeconds = 3600 });
        await change.StartAsync();
        await change.WaitUntilAsync(view => view["waitingUntil"] is not null);

        Array.ForEach(hosts, host => host.Password = "New-1");
        rig.Clock.Shift = TimeSpan.FromHours(2);
        Assert.Contains("main is suspended", (string?)(await change.WaitForAsync("halted"))["note"]);
        Assert.Equal("applied pending pending", await change.StatesAsync());

        await change.PostAsync("apply");
        await change.WaitForAsync("halted");
        (await admin.SendAsync(HttpMethod.Patch, "credentials/main", new { password = "New-1" })).Success();
        await change.PostAsync("apply");
        await change.WaitUntilAsync(view => (int)view["written"]! == 2 && view["waitingUntil"] is not null);
        rig.Clock.Shift = TimeSpan.FromHours(4);
        await change.WaitForAsync("applied");
        Assert.All(hosts, host => Assert.Equal(ChangeRig.Tidy, host.Path));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task One_stale_host_never_suspends_a_credential_that_the_others_accept(bool areOthersOff)
    {
        await using var rig = await ChangeRig.StartAsync();
        var admin = await rig.Service.ClientAsync();
        await admin.PostAsync("credentials", new { name = "main", username = "svc", password = "Right-1", scope = new[] { "*" } });
        var hosts = await rig.AddHostsAsync(4);
        await rig.ScanAsync(hosts[1..]);

        // The stale host is the last that accepted it.
        await rig.ScanAsync(hosts[0]);
        hosts[0].Password = "Stale-1";
        Array.ForEach(areOthersOff ? hosts[1..] : hosts[1..3], host => host.Failure = HostErrorKind.Unreachable);
        var logons = hosts[0].Logons;
        for (var scans = 0; scans < 3; scans++)
        {
            await rig.ScanAsync(hosts[0]);
        }

        Assert.False((bool)(await admin.GetAsync("credentials/main"))["suspended"]!);
        Assert.Equal(areOthersOff ? 1 : 3, hosts[0].Logons - logons);
        Assert.Equal("logon-failed", (string?)(await admin.GetAsync($"hosts/{hosts[0].Name}"))["error"]!["kind"]);
    }

    [Fact]
    public async Task A_stale_machine_is_not_asked_again_under_its_second_name()
    {
        await using var rig = await ChangeRig.StartAsync();
        var admin = await rig.Service.ClientAsync();
        await admin.PostAsync("credentials", new { name = "main", username = "svc", password = "Right-1", scope = new[] { "*" } });
        var hosts = await rig.AddHostsAsync(2);
        var (machine, alias) = (hosts[0].CalledItself($"M{hosts[0].Name[1..6]}"), hosts[1]);
        rig.Fleet.Aliases[alias.Name] = machine.Name;
        await rig.PlanAsync(hosts);

        machine.Password = "Stale-1";
        var logons = machine.Logons;
        await rig.ScanAsync(machine);

        Assert.False((bool)(await admin.GetAsync("credentials/main"))["suspended"]!);
        Assert.Equal(1, machine.Logons - logons);
    }
}
