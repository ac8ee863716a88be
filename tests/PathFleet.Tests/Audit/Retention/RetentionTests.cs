using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Retention;
using PathFleet.Remote.Demo;
using PathFleet.Storage;
using PathFleet.Tests.Audit.Scans;

namespace PathFleet.Tests.Audit.Retention;

public sealed class RetentionTests
{
    [Fact]
    public async Task Old_details_go_while_the_present_and_PathFleets_writes_and_open_alarms_and_the_activity_log_stay()
    {
        await using var fleet = await ScanRig.StartAsync();
        await fleet.Api.SendAsync(HttpMethod.Delete, "schedules/daily");
        var (drifting, written, wiped) = (await fleet.AddAsync(), await fleet.AddAsync(), await fleet.AddAsync());
        var oldScan = await fleet.ScanAsync(drifting.Install(@"C:\Ancient", "ancient.exe").AppendPath(@"C:\AncientGone"), written, wiped);
        await fleet.WriteAsync(written, $@"{SimulatedHost.StockPath};C:\Ours");
        await fleet.ScanAsync(drifting.SetPath(SimulatedHost.StockPath).Install(@"C:\Kept", "1.exe"), written.AppendPath(@"C:\X"), wiped.SetPath(""));
        await fleet.ScanAsync(drifting.AddFolder(@"C:\Kept", "2.exe"), written.AppendPath(@"C:\Y"), wiped.SetPath(@"C:\StillWiped"));
        await fleet.ScanAsync(drifting.AddFolder(@"C:\Kept", "3.exe"), written.AppendPath(@"C:\Z"));
        await fleet.ScanAsync(drifting.Install(@"C:\Now"));
        var (present, logged, listings) = ($"{await fleet.DetailAsync(drifting)}", await fleet.Api.GetAsync("activity"), await CountAsync(db => db.Listings));

        await RetainAsync(days: 29);
        Assert.Equal((5, 3), (await TotalAsync($"hosts/{drifting.Name}/snapshots"), await TotalAsync($"scans/{oldScan["id"]}/hosts")));

        await RetainAsync(days: 31);
        Assert.Equal((4, 0), (await TotalAsync($"hosts/{drifting.Name}/snapshots"), await TotalAsync($"scans/{oldScan["id"]}/hosts")));
        Assert.Equal(3, await TotalAsync($"hosts/{drifting.Name}/timeline"));

        await RetainAsync(days: 731);
        Assert.Equal(2, await TotalAsync($"hosts/{drifting.Name}/snapshots"));
        Assert.Equal(["drift", "drift", "change", "first-seen"], (await fleet.ItemsAsync($"hosts/{written.Name}/timeline")).Each("cause"));
        Assert.Equal(3, await TotalAsync($"hosts/{wiped.Name}/timeline"));
        Assert.Equal(0, await CountAsync(db => db.Folders.Where(folder => folder.Path.Contains("Ancient"))));
        Assert.Equal(0, await CountAsync(db => db.Findings.Where(finding => finding.Message.Contains("Ancient"))));
        Assert.Equal(listings - 3, await CountAsync(db => db.Listings));
        Assert.Equal((present, $"{logged}"), ($"{await fleet.DetailAsync(drifting)}", $"{await fleet.Api.GetAsync("activity")}"));
        Assert.Equal(3, (int)(await fleet.Api.GetAsync($"scans/{oldScan["id"]}"))["done"]!);

        async Task RetainAsync(int days)
        {
            fleet.Clock.Shift = TimeSpan.FromDays(days);
            await fleet.UseAsync((RetentionWorker worker) => worker.WorkAsync(CancellationToken.None));
            fleet.Clock.Shift = TimeSpan.Zero;
        }

        async Task<int> TotalAsync(string path) => (int)(await fleet.Api.GetAsync(path))["total"]!;

        Task<int> CountAsync(Func<FleetDbContext, IQueryable<object>> rows) => fleet.Service.UseAsync((FleetDbContext db) => rows(db).CountAsync());
    }
}
