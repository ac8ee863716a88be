using System.Text.Json.Nodes;
using PathFleet.Harness;
using PathFleet.Remote.Demo;

namespace PathFleet.Benchmarks.Fleet;

/// <summary>What the fleet benchmarks ask of a service, through its API.</summary>
internal static class FleetSteps
{
    private const int HostsPerRequest = 10_000;

    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(100);

    // The last one gives even a tidy host something to write.
    private static readonly object[] Fixes =
    [
        new { kind = "remove-duplicates" },
        new { kind = "remove-empty" },
        new { kind = "remove-invalid" },
        new { kind = "add", entry = @"C:\Program Files\Common Files" },
    ];

    /// <summary>Deletes the daily scan, which could fire in the middle of a measurement.</summary>
    public static async Task EnrolAsync(this ApiClient api, int count, CancellationToken cancellationToken)
    {
        (await api.SendAsync(HttpMethod.Delete, "schedules/daily")).Success();
        await api.PostAsync("credentials", new { name = "demo", username = "benchmark", DemoFleet.Password, scope = (string[])["*.demo.test"] });
        await api.PostAsync("policies", new { name = "baseline", required = (string[])[@"C:\Program Files\Puppet Labs\Puppet\bin"], forbidden = (string[])[@"C:\Python27"] });
        foreach (var hosts in LivedInFleet.Hosts(count).Chunk(HostsPerRequest))
        {
            cancellationToken.ThrowIfCancellationRequested();
            await api.PostAsync("hosts", new { hosts = hosts.Select(host => new { host.Name, host.Tags, credential = "demo" }) });
        }
    }

    public static async Task<JsonNode> ScanFleetAsync(this ApiClient api, CancellationToken cancellationToken)
    {
        var scan = await api.FinishAsync($"scans/{(await api.PostAsync("scans", new { all = true }))["id"]}", "completed", cancellationToken);

        // A few hosts simulate a failure. Many would make a scan look fast.
        return (int)scan["failed"]! * 10 < (int)scan["total"]! ? scan : throw new InvalidOperationException($"Too many hosts failed: {scan}");
    }

    public static async Task<JsonNode> PlanFleetAsync(this ApiClient api, CancellationToken cancellationToken)
    {
        var id = (await api.PostAsync("changes", new { title = "Clean up", all = true, fixes = Fixes }))["id"];
        var plan = await api.FinishAsync($"changes/{id}", "planned", cancellationToken);
        return (int)plan["counts"]!["pending"]! * 10 > (int)plan["total"]! * 9 ? plan : throw new InvalidOperationException($"Too few hosts were planned: {plan}");
    }

    private static async Task<JsonNode> FinishAsync(this ApiClient api, string path, string ending, CancellationToken cancellationToken)
    {
        for (var polls = 0; ; polls++)
        {
            var run = await api.GetAsync(path);
            if ((string?)run["state"] is not ("running" or "planning"))
            {
                return (string?)run["state"] == ending ? run : throw new InvalidOperationException($"Expected {ending}: {run}");
            }

            if (cancellationToken.IsCancellationRequested)
            {
                var done = (int?)run["done"] ?? (int)run["total"]! - (int)run["queued"]!;
                throw new OperationCanceledException($"{path} had done {done:N0} of {(int)run["total"]!:N0} hosts.", cancellationToken);
            }

            // Asking costs the service time too, so a long run is asked less often.
            await Task.Delay(PollEvery * Math.Min(1 + (polls / 50), 10), CancellationToken.None);
        }
    }
}
