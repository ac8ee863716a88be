using System.Text.Json.Nodes;

namespace PathFleet.Harness;

/// <summary>Steps that take more than one call.</summary>
internal static class ApiSteps
{
    public static Task<JsonNode> ScanAllAsync(this ApiClient api) => api.ScanAsync(new { all = true });

    public static async Task<JsonNode> ScanAsync(this ApiClient api, object selection) =>
        await api.WaitForStateAsync($"scans/{(await api.PostAsync("scans", selection))["id"]}", "completed");

    /// <summary>Waits for the dry run, and approves its digest.</summary>
    /// <param name="change">Its path in the API.</param>
    public static async Task ApproveAsync(this ApiClient api, string change) =>
        await api.PostAsync($"{change}/approve", new { digest = (string?)(await api.WaitForStateAsync(change, "planned"))["digest"] });
}
