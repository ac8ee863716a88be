using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class RecoveryTests(ChangeRig rig)
{
    private const string Old = $@"{SimulatedHost.StockPath};{ChangeRig.Tools};C:\Last";

    private static readonly object[] AddNew = [new { kind = "add", entry = @"C:\New" }];

    public static TheoryData<string?> Edits => new(
        $"{SimulatedHost.StockPath};{ChangeRig.Tools}",
        SimulatedHost.StockPath,
        Old[..^2],
        Old.Replace("%SystemRoot%", @"C:\Windows", StringComparison.OrdinalIgnoreCase),
        null!);

    [Theory]
    [MemberData(nameof(Edits))]
    public async Task What_a_person_does_to_the_old_value_while_a_write_is_interrupted_is_a_conflict_and_stays(string? edited)
    {
        var host = (await rig.AddHostAsync()).SetPath(Old).AddFolder(@"C:\Last").AddFolder(@"C:\New");
        var change = await rig.PlanAsync([host], AddNew);
        var byHand = edited is null ? null : StoredValue.FromText(edited);
        rig.Fleet.Taps[host.Name] = (call, proceed) =>
        {
            if (!call.WritesPath)
            {
                return proceed();
            }

            rig.Fleet.Taps.TryRemove(host.Name, out _);
            host.Path = byHand;
            throw new HostException(HostErrorKind.Unreachable, "The test cut the connection.");
        };

        await change.ApplyAsync();

        var record = await change.HostAsync();
        Assert.Equal(("conflict", false), ((string?)record["state"], (bool)record["written"]!));
        Assert.Equal((byHand, 0), (host.Path, host.PathWrites()));
    }

    [Fact]
    public async Task A_repair_backs_up_what_it_replaces()
    {
        var host = (await rig.AddHostAsync()).SetPath(Old).AddFolder(@"C:\Last").AddFolder(@"C:\New");
        var change = await rig.PlanAsync([host], AddNew);
        var cut = StoredValue.FromText(SimulatedHost.StockPath);
        rig.Fleet.Taps[host.Name] = (call, proceed) =>
        {
            call.Write = call.WritesPath && host.PathWrites() == 0 ? call.Write! with { Value = cut } : call.Write;
            return proceed();
        };

        await change.ApplyAsync("halted");

        Assert.Equal((Old, Old, cut), (host.Path!.Text, host.Backup(0)!.Text, host.Backup(1)));
        Assert.Contains("kept in PATH_backup_1", (string?)(await change.HostAsync())["reason"]);
    }
}
