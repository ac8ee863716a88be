using Npgsql;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Samba;

/// <summary>Two real processes on one PostgreSQL database. Each writes one host at a time, and one serves only the tag "site".</summary>
[Trait("Runs", "once")]
public sealed class TwoNodeTests
{
    [Fact]
    public async Task Nodes_split_a_change_by_tag_and_one_finishes_what_a_frozen_or_killed_one_began()
    {
        using var main = TestInstall.OnPostgres().With(
            ("PathFleet:Approval:RequireSecondPerson", "false"),
            ("PathFleet:Changes:WriteConcurrency", "1"),
            ("PathFleet:Connection:ReplyTimeout", "00:02:00"),
            ("PathFleet:Node:Lease", "00:00:08"));
        using var site = main.AnotherNode().With(("PathFleet:Node:Tag", "site"));
        await using var cleanup = new Cleanup();
        var hosts = await Task.WhenAll("abc".Select(letter => cleanup.AddAsync(RelayedHost.StartAsync($"{letter}.test"))));
        var token = await PathFleetProcess.CreateTokenAsync(main, "ada", "admin");
        var nodes = await Task.WhenAll(cleanup.AddAsync(PathFleetProcess.ServeAsync(main)), cleanup.AddAsync(PathFleetProcess.ServeAsync(site)));
        var api = new ApiClient(nodes[0].Address, token);
        await RelayedHost.RegisterAsync(api, hosts, host => host == hosts[2] ? ["site"] : []);
        var change = await new ChangeDesk(api, api).PlanAsync(hosts.Select(host => host.Name), rollout: new { waves = new[] { "100%" } });

        // Killed with a write landed and not recorded.
        using var first = hosts[0].HoldAt(WriteStep.BeforeWrite, RelayAction.Forward);
        using var tagged = hosts[2].HoldAt(WriteStep.AfterWrite);
        await change.StartAsync();
        await Task.WhenAll(first.ReachedAsync(), tagged.ReachedAsync());
        Assert.Equal("a.test:any c.test:site", await ClaimsAsync(main));
        await nodes[1].KillAsync();
        tagged.Release();
        first.Release();

        await change.WaitForAsync("applied");
        Assert.Equal("applied applied applied", await change.StatesAsync());
        foreach (var host in hosts)
        {
            Assert.Equal((RelayedHost.Tidy, RelayedHost.Untidy, null, 1), (await host.PathAsync(), await host.BackupAsync(0), await host.BackupAsync(1), host.PathWrites));
        }

        // Frozen past its lease between backup and write, it wakes to find the value that it expects.
        var sleeper = await cleanup.AddAsync(PathFleetProcess.ServeAsync(site));
        using var busy = hosts[0].HoldAt(WriteStep.BeforeWrite, RelayAction.Forward);
        using var backedUp = hosts[2].HoldAt(WriteStep.AfterBackup, RelayAction.Forward);
        await change.PostAsync("rollback");
        await Task.WhenAll(busy.ReachedAsync(), backedUp.ReachedAsync());
        await sleeper.SignalAsync("STOP");
        busy.Release();
        await change.WaitForAsync("rolled-back");
        await (await new ChangeDesk(api, api).PlanAsync([hosts[2].Name])).ApplyAsync();

        backedUp.Release();
        await sleeper.SignalAsync("CONT");
        await sleeper.WaitForExitAsync();

        Assert.Equal((RelayedHost.Tidy, 3), (await hosts[2].PathAsync(), hosts[2].PathWrites));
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
