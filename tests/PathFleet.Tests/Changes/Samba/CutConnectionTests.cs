using System.Collections.Concurrent;
using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Samba;

[Trait("Runs", "once")]
public sealed class CutConnectionTests
{
    // Cutting at every request takes minutes, so by default only the writes and the flush of PATH are cut.
    private static readonly bool AtEveryRequest = Environment.GetEnvironmentVariable("PATHFLEET_TEST_EVERY_REQUEST") == "1";

    [Fact]
    public async Task A_connection_cut_before_or_after_the_host_acts_ends_with_one_write_and_its_backup()
    {
        await using var host = await RelayedHost.StartAsync("cut.test");
        await using var service = await TestService.StartAsync();
        await RelayedHost.RegisterAsync(await service.ClientAsync(), [host]);
        var desk = new ChangeDesk(await service.ClientAsync(Role.Operator), await service.ClientAsync(Role.Approver));
        var (applying, rollingBack) = await RoundAsync(host, desk, RelayAction.Forward, 0, 0);
        Assert.Equal((2, 2), (applying.Writes.Length, rollingBack.Writes.Length));

        var points = Points(applying).Select((point, index) => (Apply: point, Rollback: Points(rollingBack).ElementAtOrDefault(index))).ToList();
        foreach (var (cut, point) in new[] { RelayAction.CutBefore, RelayAction.CutAfter }.SelectMany(cut => points.Select(point => (cut, point))))
        {
            await host.ResetAsync();
            var (apply, rollback) = await RoundAsync(host, desk, cut, point.Apply, point.Rollback);
            Assert.True(AtEveryRequest || (apply.Connections, rollback.Connections) == (2, 2), $"{cut} {point} did not strike.");
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"Cut before and after {points.Count} requests of an apply and {Points(rollingBack).Count()} of a rollback.");
    }

    private static IEnumerable<int> Points(Traffic clean) => AtEveryRequest ? Enumerable.Range(1, clean.Requests) : [.. clean.Writes, clean.Writes[^1] + 1];

    private static async Task<(Traffic Apply, Traffic Rollback)> RoundAsync(RelayedHost host, ChangeDesk desk, RelayAction cut, int inApply, int inRollback)
    {
        var change = await desk.PlanAsync([host.Name]);
        var apply = await RunAsync(inApply, () => change.ApplyAsync(), async () => change = await (await desk.DraftAsync($"{change.Path}/follow-up")).ApplyAsync());
        await CheckAsync("applied", RelayedHost.Tidy, RelayedHost.Untidy, backup: 0);
        var rollback = await RunAsync(inRollback, () => change.RollBackAsync(), () => change.RollBackAsync());
        await CheckAsync("rolled-back", RelayedHost.Untidy, RelayedHost.Tidy, backup: 1);
        return (apply, rollback);

        async Task<Traffic> RunAsync(int point, Func<Task> run, Func<Task> runAgain)
        {
            var (writes, pathWrites, connections) = (new ConcurrentQueue<int>(), host.PathWrites, host.Relay.Connections);
            host.Relay.ResetCounts();
            host.Intercept(message =>
            {
                if (RelayedHost.IsWrite(message))
                {
                    writes.Enqueue(message.Number);
                }

                return message.IsRequest && message.Number == point ? cut : RelayAction.Forward;
            });
            await run();
            var traffic = new Traffic(host.Relay.Requests, [.. writes], host.Relay.Connections - connections);
            host.Intercept(_ => RelayAction.Forward);

            // A host that was lost while connecting is not dialled again unasked.
            if (writes.IsEmpty && await change.StatesAsync() == "unreachable")
            {
                await runAgain();
            }

            Assert.Equal(pathWrites + 1, host.PathWrites);
            return traffic;
        }

        async Task CheckAsync(string state, StoredValue now, StoredValue before, int backup) =>
            Assert.Equal((state, now, before, null), (await change.StatesAsync(), await host.PathAsync(), await host.BackupAsync(backup), await host.BackupAsync(backup + 1)));
    }

    /// <param name="Writes">The numbers of the requests that wrote to the registry.</param>
    private sealed record Traffic(int Requests, int[] Writes, int Connections);
}
