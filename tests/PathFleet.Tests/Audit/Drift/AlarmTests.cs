using System.Net;
using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote.Demo;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Tests.Audit.Scans;

namespace PathFleet.Tests.Audit.Drift;

public sealed class AlarmTests(ScanRig fleet) : IClassFixture<ScanRig>
{
    private const string Stock = SimulatedHost.StockPath;

    private static readonly string Long = Stock + string.Concat(Enumerable.Range(0, 50).Select(index => $@";C:\Program Files\Product{index:D2}\bin"));

    [Theory]
    [InlineData("wipe")]
    [InlineData("truncation")]
    [InlineData("flattened")]
    public async Task An_accident_raises_one_alarm_that_names_the_snapshot_to_restore(string kind)
    {
        var host = await fleet.AddAsync();
        await fleet.ScanAsync(host.SetPath(Long));

        await fleet.ScanAsync(kind switch
        {
            "wipe" => host.SetPath(@"C:\Installer"),
            "truncation" => host.SetPath(Long[..1024]),
            _ => host.SetPath(Long.Replace("%SystemRoot%", @"C:\Windows", StringComparison.OrdinalIgnoreCase), RegistryType.Sz),
        });
        await fleet.ScanAsync(host);

        var alarm = Assert.Single(await fleet.ItemsAsync($"alarms?host={host.Name}"));
        Assert.Equal(kind, (string?)alarm["kind"]);
        Assert.Equal(Long, (string?)(await fleet.Api.GetAsync($"snapshots/{alarm["earlierSnapshotId"]}"))["path"]!["raw"]);
    }

    [Fact]
    public async Task PathFleets_own_writes_raise_no_alarm_but_an_entry_that_it_removed_does_by_coming_back()
    {
        var host = await fleet.AddAsync();
        await fleet.ScanAsync(host.SetPath(Long));
        await fleet.WriteAsync(host, Stock);
        await fleet.ScanAsync(host);
        Assert.Empty(await fleet.ItemsAsync($"alarms?host={host.Name}"));

        await fleet.ScanAsync(host.AppendPath(@"C:\Program Files\Product07\bin"));

        Assert.Equal(["entry-returned"], (await fleet.ItemsAsync($"alarms?host={host.Name}")).Each("kind"));
    }

    [Fact]
    public async Task An_alarm_goes_to_the_webhook_and_stays_open_until_an_operator_acknowledges_it()
    {
        var host = await fleet.AddAsync();
        await using var listener = new SilentListener();
        await fleet.Api.PostAsync("webhooks", new { name = "drift", url = $"http://{listener.Address}:{listener.Port}/", events = (string[])["drift-alarm"] });
        await fleet.ScanAsync(host);
        await fleet.ScanAsync(host.SetPath(""));
        var path = $"alarms/{Assert.Single(await fleet.ItemsAsync($"alarms?open=true&host={host.Name}"))["id"]}/acknowledge";

        Assert.Contains(host.Name, await fleet.Service.UseAsync((FleetDbContext db) => db.WebhookDeliveries.Select(delivery => delivery.Body).SingleAsync()));
        await fleet.Api.SendAsync(HttpMethod.Delete, "webhooks/drift");
        Assert.Single(await fleet.ItemsAsync($"hosts?alarmed=true&q={host.Name}"));
        Assert.Equal(HttpStatusCode.Forbidden, (await (await fleet.Service.ClientAsync(Role.Viewer)).SendAsync(HttpMethod.Post, path)).Status);
        await (await fleet.Service.ClientAsync(Role.Operator)).PostAsync(path, new { note = "Restored" });

        var again = await fleet.Api.PostAsync(path);
        Assert.Equal(("operator1", "Restored"), ((string?)again["acknowledgedBy"], (string?)again["note"]));
        Assert.Empty(await fleet.ItemsAsync($"alarms?open=true&host={host.Name}"));
    }
}
