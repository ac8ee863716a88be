using System.Net;
using System.Text.Json.Nodes;
using PathFleet.Harness;

namespace PathFleet.Tests.Changes.Support;

/// <summary>An operator and an approver, taking changes through the API.</summary>
internal sealed class ChangeDesk(ApiClient author, ApiClient approver)
{
    public static readonly object[] CleanUp = [new { kind = "remove-duplicates" }, new { kind = "remove-empty" }, new { kind = "remove-invalid" }];

    /// <summary>Every host in one wave, however many fail.</summary>
    public static readonly object AllAtOnce = new { waves = new[] { "100%" }, maxFailures = 100_000 };

    public ApiClient Author => author;

    public ApiClient Approver => approver;

    public Task<TestChange> PlanAsync(IEnumerable<string> hosts, object[]? fixes = null, object? rollout = null) =>
        DraftAsync("changes", new { title = "Tidy up", hosts, fixes = fixes ?? CleanUp, rollout });

    /// <summary>Posts something that makes a change, and waits for its dry run.</summary>
    public async Task<TestChange> DraftAsync(string path, object? request = null)
    {
        var reply = await author.SendAsync(HttpMethod.Post, path, request);
        var change = Open((long)reply.Success()["id"]!);
        Assert.Equal(HttpStatusCode.Accepted, reply.Status);
        await change.WaitForAsync("planned");
        return change;
    }

    public TestChange Open(long id) => new(this, id);
}

internal sealed class TestChange(ChangeDesk desk, long id)
{
    public long Id => id;

    public string Path { get; } = $"changes/{id}";

    public Task<JsonNode> GetAsync(string part = "") => desk.Author.GetAsync(Path + part);

    public Task<JsonNode> PostAsync(string action, object? body = null) => desk.Author.PostAsync($"{Path}/{action}", body);

    public async Task<HttpStatusCode> TryAsync(string action, object? body = null) => (await desk.Author.SendAsync(HttpMethod.Post, $"{Path}/{action}", body)).Status;

    public async Task<string> DigestAsync() => (string)(await GetAsync())["digest"]!;

    public async Task ApproveAsync() => await desk.Approver.PostAsync($"{Path}/approve", new { digest = await DigestAsync() });

    public async Task StartAsync()
    {
        await ApproveAsync();
        Assert.Equal("applying", (string?)(await PostAsync("apply"))["state"]);
    }

    public async Task<TestChange> ApplyAsync(string ending = "applied")
    {
        await StartAsync();
        await WaitForAsync(ending);
        return this;
    }

    public async Task RollBackAsync(object? body = null, string ending = "rolled-back")
    {
        Assert.Equal("rolling-back", (string?)(await PostAsync("rollback", body))["state"]);
        await WaitForAsync(ending);
    }

    /// <summary>Waits until it is at rest, and fails at once if that is in another state.</summary>
    public async Task<JsonNode> WaitForAsync(string state)
    {
        var change = await Wait.UntilAsync(() => GetAsync(), change => (string?)change["state"] is not ("planning" or "applying" or "rolling-back"));
        if ((string?)change["state"] != state)
        {
            Assert.Fail($"Expected {state}: {change.ToJsonString()} {(await GetAsync("/hosts?limit=5")).ToJsonString()}");
        }

        return change;
    }

    public Task WaitUntilAsync(Func<JsonNode, bool> done) => Wait.UntilAsync(() => GetAsync(), done);

    public async Task<List<JsonNode>> HostsAsync()
    {
        var hosts = new List<JsonNode>();
        for (var total = 1; hosts.Count < total;)
        {
            var page = await GetAsync($"/hosts?limit=1000&offset={hosts.Count}");
            hosts.AddRange(page["items"]!.AsArray()!);
            total = (int)page["total"]!;
        }

        return hosts;
    }

    public async Task<JsonNode> HostAsync() => Assert.Single(await HostsAsync());

    /// <summary>In order of name, separated by spaces.</summary>
    public async Task<string> StatesAsync() => string.Join(' ', (await HostsAsync()).Select(host => (string?)host["state"]));

    public Task WaitForStatesAsync(string states) => Wait.UntilAsync(StatesAsync, found => found == states);

    /// <summary>Oldest first.</summary>
    public async Task<string[]> ActivityAsync() =>
        [.. (await desk.Author.GetAsync($"activity?action=change&subject={id}"))["items"]!.AsArray().Reverse().Select(entry => $"{entry!["actor"]} {entry["action"]}")];
}
