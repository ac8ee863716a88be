using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Samba;

/// <summary>Samba drops a write that has the bytes it already holds, even with another type.</summary>
[Trait("Runs", "once")]
public sealed class TypeChangeTests
{
    private static readonly StoredValue Plain = StoredValue.FromText(StockWindows.Path, RegistryType.Sz);
    private static readonly object[] FixType = [new { kind = "fix-type" }];

    [Fact]
    public async Task A_change_of_type_alone_is_applied_and_rolled_back_exactly_and_a_cut_halfway_leaves_the_old_value()
    {
        await using var host = await RelayedHost.StartAsync("retyped.test");
        await host.ResetAsync(Plain);
        await using var service = await TestService.StartAsync();
        await RelayedHost.RegisterAsync(await service.ClientAsync(), [host]);
        var desk = new ChangeDesk(await service.ClientAsync(Role.Operator), await service.ClientAsync(Role.Approver));

        var change = await (await desk.PlanAsync([host.Name], FixType)).ApplyAsync();
        Assert.Equal(("applied", RelayedHost.Tidy, Plain), (await change.StatesAsync(), await host.PathAsync(), await host.BackupAsync(0)));

        await change.RollBackAsync();
        Assert.Equal(("rolled-back", Plain, RelayedHost.Tidy), (await change.StatesAsync(), await host.PathAsync(), await host.BackupAsync(1)));

        // The backup, the dropped write and the padded one get through.
        var writes = 0;
        host.Intercept(message => RelayedHost.IsWrite(message) && ++writes == 4 ? RelayAction.CutBefore : RelayAction.Forward);
        var cut = await (await desk.PlanAsync([host.Name], FixType)).ApplyAsync("halted");
        Assert.Equal(("failed", Plain), (await cut.StatesAsync(), await host.PathAsync()));
    }
}
