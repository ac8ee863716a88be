using Microsoft.EntityFrameworkCore;
using PathFleet.Remote.Demo;
using PathFleet.Storage;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

/// <summary>Version 1.0 listed no scripts, <c>.bpl</c> or <c>.ocx</c> files in a plan, and no notes on launchers.</summary>
[Collection(SharedRig.Name)]
public sealed class ReleasedPlanTests(ChangeRig rig)
{
    [Fact]
    public async Task An_approved_plan_of_the_first_release_applies_and_rolls_back()
    {
        var (host, change) = await ApprovedAsync("Kept");
        var before = host.Path;

        await change.PostAsync("apply");
        await change.WaitForAsync("applied");
        Assert.Equal($@"{SimulatedHost.StockPath};C:\Next", host.Path!.Text);

        await change.RollBackAsync();
        Assert.Equal(before, host.Path);
    }

    [Fact]
    public async Task It_is_still_held_to_the_kinds_that_it_knew()
    {
        var (host, change) = await ApprovedAsync("Grown");
        host.AddFolder(@"C:\Grown", "later.exe");

        await change.PostAsync("apply");

        await change.WaitForStatesAsync("conflict");
        Assert.Equal(0, host.PathWrites());
    }

    private async Task<(SimulatedHost Host, TestChange Change)> ApprovedAsync(string folder)
    {
        var host = (await rig.AddHostAsync()).SetPath(SimulatedHost.StockPath)
            .Install($@"C:\{folder}", "app.exe", "app.ps1", "app.dll", "deploy.ps1", "core.bpl", "grid.ocx")
            .Install(@"C:\Next", "deploy.ps1", "core.bpl");
        var change = await rig.PlanAsync([host], [new { kind = "remove", entry = $@"C:\{folder}" }]);
        await change.ApproveAsync();

        var released = $$$"""
            {"format":1,"value":{"commandChanges":[
            {"command":"app","before":"C:\\{{{folder}}}\\app.exe","after":null},
            {"command":"app.dll","before":"C:\\{{{folder}}}\\app.dll","after":null}],"notes":[]}}
            """;
        var rewritten = await rig.Service.UseAsync((FleetDbContext db) => db.PlannedEdits
            .Where(edit => db.ChangeHosts.Any(row => row.ChangeId == change.Id && row.EditHash == edit.Hash))
            .ExecuteUpdateAsync(edit => edit.SetProperty(row => row.Consequences, released)));
        Assert.Equal(1, rewritten);
        return (host, change);
    }
}
