using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Samba;

[Trait("Runs", "once")]
public sealed class KillTests
{
    [Fact]
    public async Task Killed_at_each_step_of_an_apply_and_of_a_rollback_the_service_finishes_by_itself()
    {
        using var install = TestInstall.OnSqlite().With(("PathFleet:Approval:RequireSecondPerson", "false"), ("PathFleet:Connection:ReplyTimeout", "00:02:00"));
        await using var cleanup = new Cleanup();
        var steps = Enum.GetValues<WriteStep>();
        var hosts = await Task.WhenAll(steps.Select(step => cleanup.AddAsync(RelayedHost.StartAsync($"{step}.test"))));
        var token = await install.CreateTokenAsync("ada", Role.Admin);
        var (service, desk) = await ServeAsync();
        await RelayedHost.RegisterAsync(desk.Author, hosts);
        var change = await desk.PlanAsync(hosts.Select(host => host.Name), rollout: new { waves = new[] { "100%" } });

        await KillDuringAsync(change.StartAsync, "applied", RelayedHost.Untidy, RelayedHost.Tidy, backup: 0);
        await KillDuringAsync(() => change.PostAsync("rollback"), "rolled-back", RelayedHost.Tidy, RelayedHost.Untidy, backup: 1);

        async Task<(PathFleetProcess, ChangeDesk)> ServeAsync()
        {
            var process = await cleanup.AddAsync(PathFleetProcess.ServeAsync(install));
            var api = new ApiClient(process.Address, token);
            return (process, new ChangeDesk(api, api));
        }

        async Task KillDuringAsync(Func<Task> start, string ending, StoredValue from, StoredValue to, int backup)
        {
            var holds = hosts.Zip(steps, (host, step) => host.HoldAt(step)).ToList();
            await start();
            await Task.WhenAll(holds.Select(hold => hold.ReachedAsync()));
            await service.KillAsync();
            holds.ForEach(hold => hold.Release());
            Assert.Equal<IEnumerable<StoredValue?>>([from, from, from, to], await Task.WhenAll(hosts.Select(host => host.PathAsync())));

            (service, desk) = await ServeAsync();
            await (change = desk.Open(change.Id)).WaitForAsync(ending);

            Assert.Equal(string.Join(' ', hosts.Select(_ => ending)), await change.StatesAsync());
            foreach (var host in hosts)
            {
                Assert.Equal((to, from, null, backup + 1), (await host.PathAsync(), await host.BackupAsync(backup), await host.BackupAsync(backup + 1), host.PathWrites));
            }
        }
    }
}
