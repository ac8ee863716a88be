using System.Text.Json.Nodes;
using PathFleet.Core.HostLists;
using PathFleet.Harness;
using PathFleet.Remote;

namespace PathFleet.Tests.Transports;

/// <summary>The main job as a script does it.</summary>
internal static class FleetSteps
{
    public static Task AddCredentialAsync(this ApiClient api, HostCredential account, string? password = null, string scope = "*") =>
        api.PostAsync("credentials", new { name = "main", account.Username, account.Domain, password = password ?? account.Password, scope = new[] { scope } });

    public static Task AddHostsAsync(this ApiClient api, params IEnumerable<HostTarget> targets) => api.PostAsync("hosts", new
    {
        hosts = targets.Select(target => new
        {
            target.Name,
            target.Address,
            target.Port,
            transport = target.Transport == Transport.Cim ? "cim" : "registry",
            credential = target.Credential is null ? null : "main",
        }),
    });

    /// <returns>The change's path in the API.</returns>
    public static async Task<string> PlanCleanUpAsync(this ApiClient api)
    {
        var fixes = new[] { new { kind = "remove-duplicates" }, new { kind = "remove-invalid" } };
        var change = $"changes/{(await api.PostAsync("changes", new { title = "Clean up", all = true, fixes }))["id"]}";
        await api.WaitForStateAsync(change, "planned");
        return change;
    }

    /// <returns>What became of the change's only host.</returns>
    public static async Task<JsonNode> ApproveAndApplyAsync(this ApiClient api, string change)
    {
        await api.ApproveAsync(change);
        await api.PostAsync($"{change}/apply");
        await api.WaitForStateAsync(change, "applied", "halted");
        return await api.OnlyHostAsync(change);
    }

    /// <inheritdoc cref="ApproveAndApplyAsync" path="/returns"/>
    public static async Task<JsonNode> RollBackAsync(this ApiClient api, string change)
    {
        await api.PostAsync($"{change}/rollback");
        await api.WaitForStateAsync(change, "rolled-back", "halted");
        return await api.OnlyHostAsync(change);
    }

    public static async Task<JsonNode> OnlyHostAsync(this ApiClient api, string change) => Assert.Single((await api.GetAsync($"{change}/hosts"))["items"]!.AsArray())!;
}
