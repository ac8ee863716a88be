using Npgsql;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Samba;

/// <summary>Real processes on one PostgreSQL database. Each writes one host at a time, and two of them serve only one tag.</summary>
[Trait("Runs", "once")]
public sealed class SeveralNodeTests
{
    [Fact]
    public async Task Nodes_split_a_change_by_tag_and_one_finishes_what_a_killed_and_a_frozen_one_began()
    {
        using var main = TestInstall.OnPostgres().With(
            ("PathFleet:Approval:RequireSecondPerson", "false"),
            ("PathFleet:Changes:WriteConcurrency", "1"),
            ("PathFleet:Connection:ReplyTimeout", "00:02:00"),
            ("PathFleet:Node:Lease", "00:00:15"));
        using var east = main.AnotherNode().With(("PathFleet:Node:Tag", "east"));
        using var west = main.AnotherNode().With(("PathFleet:Node:Tag", "west"));
        await using var cleanup = new Cleanup();
        var hosts = await Task.WhenAll(new[] { "a", "b", "east", "west" }.Select(name => cleanup.AddAsync(RelayedHost.StartAsync(name))));
        var token = await main.CreateTokenAsync("ada", Role.Admin);
        var nodes = await Task.WhenAll(new[] { main, east, west }.Select(install => cleanup.AddAsync(PathFleetProcess.ServeAsync(install))));
        var api = new ApiClient(nodes[0].Address, token);
        await RelayedHost.RegisterAsync(api, hosts, host => [host.Name]);
        var change = await new ChangeDesk(api, api).PlanAsync(hosts.Select(host => host.Name), rollout: new { waves = new[] { "100%" } });

        using var busy = hosts[0].HoldAt(WriteStep.BeforeWrite, RelayAction.Forward);
        using var written = hosts[2].HoldAt(WriteStep.AfterWrite);
        using var backedUp = hosts[3].HoldAt(WriteStep.AfterBackup, RelayAction.Forward);
        await change.StartAsync();
        await Task.WhenAll(busy.ReachedAsync(), written.ReachedAsync(), backedUp.ReachedAsync());
        Assert.Equal("a:any east:east west:west", await ClaimsAsync(main));
        await nodes[1].KillAsync();
        await nodes[2].SignalAsync("STOP");
        written.Release();
        busy.Release();

        await change.WaitForAsync("applied");
        Assert.Equal("applied applied applied applied", await change.StatesAsync());
        foreach (var host in hosts)
        {
            Assert.Equal((RelayedHost.Tidy, RelayedHost.Untidy, null, 1), (await host.PathAsync(), await host.BackupAsync(0), await host.BackupAsync(1), host.PathWrites));
        }

        // The frozen node wakes between its backup and its write, and finds the very value that it expects.
        await change.RollBackAsync();
        backedUp.Release();
        await nodes[2].SignalAsync("CONT");
        await nodes[2].WaitForExitAsync();

        Assert.Equal((RelayedHost.Untidy, 2), (await hosts[3].PathAsync(), hosts[3].PathWrites));
    }

    private static async Task<object?> ClaimsAsync(TestInstall install)
    {
        await using var database = NpgsqlDataSource.Create(install.Postgres!);
        await using var query = database.CreateCommand("""
            SELECT string_agg(host."Name" || ':' || coalesce(node."Tag", 'any'), ' ' ORDER BY host."Name")
            FROM "ChangeHosts" AS host JOIN "Nodes" AS node ON node."Id" = host."ClaimedBy"
            """);
        return await query.ExecuteScalarAsync(TestContext.Current.CancellationToken);
    }
}
