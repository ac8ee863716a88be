using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.History;
using PathFleet.Core.Paths;
using PathFleet.Remote.Demo;
using PathFleet.Storage;
using PathFleet.Tests.Audit.Scans;

namespace PathFleet.Tests.Audit.History;

public sealed class HistoryTests(ScanRig fleet) : IClassFixture<ScanRig>
{
    private const string Stock = SimulatedHost.StockPath;

    [Fact]
    public async Task The_timeline_tells_what_was_added_removed_moved_and_retyped_and_when_each_entry_came()
    {
        var host = await fleet.AddAsync();
        await fleet.ScanAsync(host.SetPath($@"{Stock};C:\A;C:\B"));
        await fleet.ScanAsync(host.SetPath($@"C:\B;{Stock};C:\C", RegistryType.Sz));

        var steps = await fleet.ItemsAsync($"hosts/{host.Name}/timeline");
        var ages = await fleet.ItemsAsync($"hosts/{host.Name}/first-seen");

        Assert.Equal(["drift", "first-seen"], steps.Each("cause"));
        Assert.Equal([@"C:\C", @"C:\A", @"C:\B"], [.. steps[0]["added"].Texts(), .. steps[0]["removed"].Texts(), .. steps[0]["moved"].Texts()]);
        Assert.Equal(("REG_EXPAND_SZ", "REG_SZ"), ((string?)steps[0]["typeBefore"], (string?)steps[0]["typeAfter"]));
        Assert.Equal([$"{steps[1]["at"]}", $"{steps[0]["at"]}"], [$"{ages[0]["firstSeenAt"]}", $"{ages[^1]["firstSeenAt"]}"]);
        Assert.Equal($@"{Stock};C:\A;C:\B", (string?)(await fleet.Api.GetAsync($"snapshots/{steps[0]["earlierSnapshotId"]}"))["path"]!["raw"]);
    }

    [Fact]
    public async Task Drift_just_before_or_after_a_write_is_not_put_down_to_PathFleet()
    {
        var host = await fleet.AddAsync();
        await fleet.ScanAsync(host);

        await fleet.WriteAsync(host.AppendPath(@"C:\Before"), $@"{Stock};C:\Before;C:\Ours", meanwhile: () => host.AppendPath(@"C:\After"));

        var steps = await fleet.ItemsAsync($"hosts/{host.Name}/timeline");
        Assert.Equal(["drift", "change", "drift", "first-seen"], steps.Each("cause"));
        Assert.Equal([@"C:\After", @"C:\Ours", @"C:\Before"], steps[..3].SelectMany(step => step["added"].Texts()));
    }

    [Fact]
    public async Task A_write_is_in_the_history_even_when_the_host_cannot_be_read_afterwards()
    {
        var host = await fleet.AddAsync();
        await fleet.ScanAsync(host);

        await fleet.WriteAsync(host, $@"{Stock};C:\Ours", meanwhile: () => host.Failure = Remote.HostErrorKind.Unreachable);
        Assert.True((bool)(await fleet.DetailAsync(host))["stale"]!);
        host.Failure = null;
        await fleet.ScanAsync(host);

        Assert.Equal(["change", "first-seen"], (await fleet.ItemsAsync($"hosts/{host.Name}/timeline")).Each("cause"));
    }

    [Theory]
    [InlineData(-60)]
    [InlineData(0)]
    public async Task A_restart_is_pending_after_a_write_until_the_host_is_seen_to_restart_whatever_its_clock_says(int minutesOff)
    {
        var host = (await fleet.AddAsync()).Restart(DateTimeOffset.UtcNow.AddDays(-1));
        await fleet.WriteAsync(host, $@"{Stock};C:\Ours");

        await fleet.ScanAsync(host.Restart(host.StartedAt!.Value.AddSeconds(2)));
        Assert.Equal([host.Name], (await fleet.ItemsAsync($"hosts?restartPending=true&q={host.Name}")).Each("name"));

        await fleet.ScanAsync(host.Restart(DateTimeOffset.UtcNow.AddMinutes(minutesOff)));
        Assert.Null((await fleet.DetailAsync(host))["restartPendingSince"]);
    }

    [Fact]
    public async Task The_totals_keep_the_last_point_of_each_day()
    {
        await fleet.ScanAsync((await fleet.AddAsync()).AppendPath(@"C:\Gone"));
        var morning = new DateTimeOffset(DateTime.UtcNow.Date.AddDays(-3).AddHours(8), TimeSpan.Zero);

        foreach (var at in new[] { morning, morning.AddHours(1), morning.AddDays(1) })
        {
            await fleet.UseAsync((FleetTotals totals) => totals.RecordAsync(at, CancellationToken.None));
        }

        var points = await fleet.ItemsAsync("totals?days=7");
        Assert.Equal([morning.AddHours(1), morning.AddDays(1)], points[..2].Select(point => (DateTimeOffset)point["at"]!));
        var warnings = await fleet.Service.UseAsync((FleetDbContext db) => db.HostStates.SumAsync(state => state.Warnings));
        Assert.Equal((true, warnings), (warnings > 0, (int)points[0]["warnings"]!));
    }
}
