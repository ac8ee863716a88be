using System.Text.Json.Nodes;

namespace PathFleet.Harness;

/// <summary>Steps that take more than one call.</summary>
internal static class ApiSteps
{
    public static async Task<JsonNode> ScanAllAsync(this ApiClient api) =>
        await api.WaitForStateAsync($"scans/{(await api.PostAsync("scans", new { all = true }))["id"]}", "completed");

    /// <summary>Waits for the dry run, and approves its digest.</summary>
    /// <param name="change">Its path in the API.</param>
    public static async Task ApproveAsync(this ApiClient api, string change) =>
        await api.PostAsync($"{change}/approve", new { digest = (string?)(await api.WaitForStateAsync(change, "planned"))["digest"] });
}
