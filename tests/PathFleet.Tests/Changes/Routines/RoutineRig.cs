using System.Text.Json.Nodes;
using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Routines;

/// <summary>One routine of a test's own, on the hosts with its tag.</summary>
internal sealed class RoutineRig(ChangeRig rig, string name, SimulatedHost[] hosts)
{
    /// <summary>Nothing in it needs time to prove.</summary>
    public static readonly StoredValue Doubled = StoredValue.FromText($@"{ChangeRig.Tidy.Text};;c:\tools\");

    public string Name => name;

    public SimulatedHost[] Hosts => hosts;

    public string Path => $"routines/{name}";

    public static async Task<RoutineRig> AddAsync(ChangeRig rig, string name, int count, int? maxHosts = null, object? rollout = null, object[]? fixes = null)
    {
        var hosts = await rig.AddHostsAsync(count, name);
        Array.ForEach(hosts, host => host.Path = Doubled);
        await rig.Desk.Author.PostAsync("routines", new { name, tags = new[] { name }, fixes = fixes ?? ChangeDesk.CleanUp, maxHosts, rollout });
        return new RoutineRig(rig, name, hosts);
    }

    public Task<JsonNode> GetAsync() => rig.Desk.Author.GetAsync(Path);

    public async Task ApproveAsync(int? days = null) =>
        await rig.Desk.Approver.PostAsync($"{Path}/approve", new { digest = (string?)(await GetAsync())["digest"], days });

    /// <summary>Scans, waits for what the routine makes of it, and gives the states of all its changes, oldest first.</summary>
    public async Task<string> RunAsync(params SimulatedHost[] scanned)
    {
        var before = (string?)(await GetAsync())["ranAt"];
        await rig.ScanAsync(scanned.Length == 0 ? hosts : scanned);
        await rig.WakeRoutinesAsync();
        await Wait.UntilAsync(GetAsync, routine => (string?)routine["ranAt"] != before);
        var changes = await Wait.UntilAsync(ChangesAsync, all => all.TrueForAll(IsAtRest));
        return string.Join(' ', changes.Select(change => (string?)change["state"]));
    }

    /// <summary>Oldest first.</summary>
    public async Task<List<JsonNode>> ChangesAsync() => [.. (await rig.Desk.Author.GetAsync($"changes?routine={name}"))["items"]!.AsArray().OfType<JsonNode>().Reverse()];

    public async Task<TestChange> LatestAsync() => rig.Desk.Open((long)(await ChangesAsync())[^1]["id"]!);

    private static bool IsAtRest(JsonNode change) => (string?)change["state"] is not ("planning" or "applying") || change["waitingAt"]?.ToString() == "manual";
}
