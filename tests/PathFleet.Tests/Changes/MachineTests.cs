using PathFleet.Remote;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class MachineTests(ChangeRig rig)
{
    [Fact]
    public async Task The_plan_and_its_exports_name_the_machine_and_warn_when_it_has_another_name()
    {
        var hosts = await rig.AddHostsAsync(2);
        hosts[0].CalledItself("PRODSQL07");
        hosts[1].CalledItself(hosts[1].Name.Split('.')[0]);

        var change = await rig.PlanAsync(hosts);

        var machines = (await change.HostsAsync()).ConvertAll(host => host["machine"]!);
        Assert.Equal(("PRODSQL07", hosts[0].Name), ((string?)machines[0]["name"], (string?)machines[0]["address"]));
        Assert.Contains("calls itself PRODSQL07", (string?)machines[0]["warning"]);
        Assert.Null(machines[1]["warning"]);
        Assert.Equal(1, (int)(await change.GetAsync())["hostsWithMachineWarnings"]!);
        Assert.Equal(1, (int)(await change.GetAsync("/hosts?machineWarning=true"))["total"]!);
        foreach (var format in new[] { "text", "csv", "json" })
        {
            Assert.Contains("calls itself PRODSQL07", (await rig.Desk.Author.SendAsync(HttpMethod.Get, $"{change.Path}/export?format={format}")).Text);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_machine_that_is_left_out_is_not_written_under_its_second_name(bool secondNameAnswersLater)
    {
        var hosts = await rig.AddHostsAsync(3);
        var (machine, alias) = (hosts[0].CalledItself($"M{hosts[0].Name[1..6]}"), hosts[1]);
        alias.Failure = HostErrorKind.Unreachable;
        if (!secondNameAnswersLater)
        {
            rig.Fleet.Aliases[alias.Name] = machine.Name;
        }

        var plan = await rig.PlanAsync(hosts);
        var warning = (string?)(await plan.HostsAsync())[0]["machine"]!["warning"];
        var narrowed = await (await rig.Desk.DraftAsync($"{plan.Path}/exclude", new { hosts = new[] { machine.Name } })).ApplyAsync();
        if (secondNameAnswersLater)
        {
            rig.Fleet.Aliases[alias.Name] = machine.Name;
            Assert.Equal("refused", await (await rig.Desk.DraftAsync($"{narrowed.Path}/follow-up")).StatesAsync());
        }

        Assert.Equal(!secondNameAnswersLater, warning!.Contains($"also listed as {alias.Name}", StringComparison.Ordinal));
        Assert.Empty(machine.Writes);
        Assert.Equal(ChangeRig.Tidy, hosts[2].Path);
    }
}
