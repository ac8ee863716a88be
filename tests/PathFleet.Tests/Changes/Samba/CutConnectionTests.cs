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

    /// <summary>Picks the request to cut. Requests are not numbered alike from run to run, so the writes are found by what they hold.</summary>
    private delegate bool CutPoint(RelayedMessage request, int earlierWrites);

    [Fact]
    public async Task A_connection_cut_before_or_after_the_host_acts_ends_with_one_write_and_its_backup()
    {
        await using var host = await RelayedHost.StartAsync("cut.test");
        await using var service = await TestService.StartAsync();
        await RelayedHost.RegisterAsync(await service.ClientAsync(), [host]);
        var desk = new ChangeDesk(await service.ClientAsync(Role.Operator), await service.ClientAsync(Role.Approver));
        var (applying, rollingBack) = await RoundAsync(host, desk, RelayAction.Forward, (_, _) => false);
        Assert.Equal((2, 2), (applying.Writes, rollingBack.Writes));

        var points = Points(applying);
        foreach (var (cut, point) in new[] { RelayAction.CutBefore, RelayAction.CutAfter }.SelectMany(cut => points.Select(point => (cut, point))))
        {
            await host.ResetAsync();
            var (apply, rollback) = await RoundAsync(host, desk, cut, point);
            Assert.True(AtEveryRequest || (apply.Connections, rollback.Connections) == (2, 2), $"{cut} at point {points.IndexOf(point)} took {apply.Connections} and {rollback.Connections} connections.");
        }
    }

    private static List<CutPoint> Points(Traffic clean) => AtEveryRequest
        ? [.. Enumerable.Range(1, clean.Requests).Select<int, CutPoint>(number => (request, _) => request.Number == number)]
        : [(request, _) => RelayedHost.IsWrite(request), (request, writes) => writes == 1 && RelayedHost.IsWrite(request), (_, writes) => writes == 2];

    private static async Task<(Traffic Apply, Traffic Rollback)> RoundAsync(RelayedHost host, ChangeDesk desk, RelayAction cut, CutPoint point)
    {
        var change = await desk.PlanAsync([host.Name]);
        var apply = await RunAsync(() => change.ApplyAsync(), async () => change = await (await desk.DraftAsync($"{change.Path}/follow-up")).ApplyAsync());
        await CheckAsync("applied", RelayedHost.Tidy, RelayedHost.Untidy, backup: 0);
        var rollback = await RunAsync(() => change.RollBackAsync(), () => change.RollBackAsync());
        await CheckAsync("rolled-back", RelayedHost.Untidy, RelayedHost.Tidy, backup: 1);
        return (apply, rollback);

        async Task<Traffic> RunAsync(Func<Task> run, Func<Task> runAgain)
        {
            var (writes, struck, pathWrites, connections) = (0, false, host.PathWrites, host.Relay.Connections);
            host.Relay.ResetCounts();
            host.Intercept(message =>
            {
                if (!message.IsRequest)
                {
                    return RelayAction.Forward;
                }

                var strikes = !struck && point(message, writes);
                (struck, writes) = (struck || strikes, writes + (RelayedHost.IsWrite(message) ? 1 : 0));
                return strikes ? cut : RelayAction.Forward;
            });
            await run();
            var traffic = new Traffic(host.Relay.Requests, writes, host.Relay.Connections - connections);
            host.Intercept(_ => RelayAction.Forward);

            // A host that was lost while connecting is not dialled again unasked.
            if (writes == 0 && await change.StatesAsync() == "unreachable")
            {
                await runAgain();
            }

            Assert.Equal(pathWrites + 1, host.PathWrites);
            return traffic;
        }

        async Task CheckAsync(string state, StoredValue now, StoredValue before, int backup) =>
            Assert.Equal((state, now, before, null), (await change.StatesAsync(), await host.PathAsync(), await host.BackupAsync(backup), await host.BackupAsync(backup + 1)));
    }

    private sealed record Traffic(int Requests, int Writes, int Connections);
}
