using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Snapshots;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Remote.Observing;
using PathFleet.Storage;
using PathFleet.Tests.Audit.Scans;

namespace PathFleet.Tests.Audit.Content;

public sealed class SharedContentTests(ScanRig fleet) : IClassFixture<ScanRig>
{
    [Fact]
    public async Task Equal_hosts_share_their_content_and_an_unchanged_rescan_lists_and_adds_nothing()
    {
        var hosts = await fleet.AddAsync(20);
        Array.ForEach(hosts, host => host.Install(@"C:\Shared", "one.exe").AppendPath(@"C:\SharedAndGone"));
        await fleet.ScanAsync(hosts[0]);
        var one = await CountAsync();

        await fleet.ScanAsync(hosts);
        var all = await CountAsync();
        fleet.Hosts.Listed.Clear();
        await fleet.ScanAsync(hosts);

        Assert.Equal(one with { Snapshots = one.Snapshots + 19 }, all);
        Assert.Equal(all, await CountAsync());
        Assert.Empty(fleet.Hosts.Listed);
    }

    [Fact]
    public async Task Only_a_folder_that_changed_is_listed_again_and_its_new_file_counts()
    {
        var host = (await fleet.AddAsync()).Install(@"C:\First", "tool.exe").Install(@"C:\Second", "other.exe");
        await fleet.ScanAsync(host);
        fleet.Hosts.Listed.Clear();

        var scan = await fleet.ScanAsync(host.AddFolder(@"C:\Second", "tool.exe"));

        Assert.Equal([(host.Name, @"C:\Second")], fleet.Hosts.Listed);
        Assert.Contains("shadowed-command", (await fleet.DetailAsync(host))["findings"].Each("rule"));
        Assert.Equal(0, (int)scan["changed"]!);
        Assert.Equal(["false", "true"], (await fleet.ItemsAsync($"hosts/{host.Name}/snapshots")).Each("pathChanged"));
    }

    [Fact]
    public async Task An_observation_comes_back_exactly_however_broken_its_text()
    {
        var odd = "C:\\a\uD800b\0c";
        var path = new StoredValue((RegistryType)0xFFFF_FFFF, [65, 0, 0, 0, 0, 0xD8, 7]);
        FolderFacts[] folders =
        [
            new(odd, FolderState.Exists) { LongPath = "long", ShortPath = "", Listing = new([odd, "z.exe"]), SecurityDescriptor = new byte[] { 1, 2 } },
            new(@"D:\", FolderState.Unknown) { UnknownCause = UnknownFolderCause.Error },
        ];
        var user = new UserEnvironment("S-1-5-21-1", null, StoredValue.FromText(odd), [new("B", null, VariableSource.UserSz)], "denied");
        var given = new HostObservation { Path = path, Variables = [new(odd, odd, VariableSource.MachineSz)], Folders = folders, Users = [user], IsClusterNode = false };
        var host = await fleet.AddAsync();

        await fleet.RecordAsync(new VisitResult(await fleet.IdOfAsync(host), DateTimeOffset.UtcNow) { Observed = new ObservedHost(given, null) });

        var id = (long)Assert.Single(await fleet.ItemsAsync($"hosts/{host.Name}/snapshots"))["id"]!;
        var back = (await fleet.Service.UseAsync((SnapshotReader reader) => reader.GetAsync(id, CancellationToken.None))).Observation;
        Assert.Equal(given with { Variables = back.Variables, Folders = back.Folders, Users = back.Users }, back);
        Assert.Equal(given.Variables, back.Variables);
        Assert.Equal(user with { Variables = back.Users![0].Variables }, Assert.Single(back.Users));
        Assert.Equal(user.Variables, back.Users[0].Variables);
        Assert.Equal([folders[0] with { Listing = back.Folders[0].Listing, SecurityDescriptor = back.Folders[0].SecurityDescriptor }, folders[1]], back.Folders);
        Assert.Equal(folders[0].Listing!.Files, back.Folders[0].Listing!.Files);
        Assert.Equal([1, 2], back.Folders[0].SecurityDescriptor!.Value.ToArray());
    }

    private Task<Counts> CountAsync() => fleet.Service.UseAsync(async (FleetDbContext db) => new Counts(
        await db.Snapshots.CountAsync(), await db.Observations.CountAsync(), await db.Listings.CountAsync(), await db.Folders.CountAsync(), await db.Findings.CountAsync()));

    private sealed record Counts(int Snapshots, int Observations, int Listings, int Folders, int Findings);
}
