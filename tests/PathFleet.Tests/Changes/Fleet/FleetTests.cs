using System.Globalization;

namespace PathFleet.Tests.Changes.Fleet;

/// <summary>
/// Plays every plot once on a cluster of three nodes. With PATHFLEET_SOAK_WRITES it goes on, with a new cluster for each round,
/// until hosts have been written that often. An episode's seed chooses its plot, so PATHFLEET_FLEET_EPISODE replays it alone.
/// </summary>
[Trait("Runs", "once")]
public sealed class FleetTests
{
    [Fact]
    public async Task A_fleet_under_faults_keeps_the_seven_promises()
    {
        var goal = Setting("PATHFLEET_SOAK_WRITES") ?? 1;
        var size = Setting("PATHFLEET_FLEET_HOSTS") ?? 24;
        var replayed = Setting("PATHFLEET_FLEET_EPISODE");
        var first = (Setting("PATHFLEET_TEST_SEED") ?? 1) * 100_000;
        var (writes, episodes) = (0, 0);
        do
        {
            await using var cluster = await Cluster.StartAsync();
            foreach (var seed in replayed is { } only ? [only] : Enumerable.Range(first + episodes, Plots.All.Count))
            {
                var episode = new Episode(cluster, seed, size);
                var broken = await PlayAsync(episode, seed, size);
                writes += episode.Machines.Sum(machine => machine.PathWrites);
                episodes++;
                Assert.True(broken.Count == 0, string.Join('\n', broken));
            }

            TestContext.Current.TestOutputHelper!.WriteLine($"{writes:N0} writes of PATH in {episodes:N0} episodes.");
        }
        while (replayed is null && writes < goal);

        Assert.True(replayed is not null || writes >= size * Plots.All.Count / 2, $"Only {writes} writes were made.");
    }

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    private static async Task<List<string>> PlayAsync(Episode episode, int seed, int size)
    {
        var plot = Plots.All[seed % Plots.All.Count];
        List<string> broken;
        try
        {
            await episode.BeginAsync();
            await plot(episode);
            broken = await episode.EndAsync();
        }
        catch (Exception exception) when (exception is HttpRequestException or TimeoutException or Xunit.Sdk.XunitException)
        {
            broken = [$"It did not end: {exception}", .. episode.Machines.SelectMany(machine => machine.Broken).Distinct()];
        }

        var replay = $"PATHFLEET_FLEET_EPISODE={seed} PATHFLEET_FLEET_HOSTS={size} tests/soak";
        return broken.Count == 0 ? [] : [$"{plot.Method.Name}, {broken.Count} broken. Replay it with: {replay}", .. broken.Take(3)];
    }
}
