using System.Net;
using PathFleet.Harness;

namespace PathFleet.Benchmarks.Fleet;

/// <summary>How long each list, report and page takes to arrive whole.</summary>
/// <param name="paths">A page's starts with a slash; the others are the API's.</param>
internal sealed class ReplyTimes(SimulatedService service, IReadOnlyList<string> paths)
{
    private static readonly TimeSpan Target = TimeSpan.FromMilliseconds(200);
    private static readonly string[] Reports = ["ordering", "length", "duplicates", "invalid", "security", "policy"];

    private static readonly string[] PlansAndVersions =
    [
        "changes/1/summary", "changes/1/waves", "changes/1/groups", "changes/1/hosts", "changes/1/hosts?wave=2", "/changes/1?tab=groups", "/changes/1?tab=hosts",
        "commands/java/hosts", "commands/oci.dll", "commands/find/hosts", @"fleet/entries/hosts?entry=C:%5CWindows",
    ];

    private readonly List<(string Path, Cost Cost)> _samples = [];

    public static async Task<IReadOnlyList<string>> PathsAsync(ApiClient api, int hosts)
    {
        var worst = (await api.GetAsync("hosts?sort=-length&limit=1"))["items"]![0]!;
        var (host, tag) = ($"{worst["name"]}", $"{worst["tags"]![0]}");
        string[] both =
        [
            "hosts", $"hosts?offset={hosts - 50}", "hosts?q=sql", $"hosts?tag={tag}&sort=-length", "hosts?rule=duplicate", "hosts?status=failed", "hosts?sort=-findings",
            $"hosts/{host}", "scans", "scans/2", "schedules", "alarms", "changes", "activity", "policies", "waivers", "fleet/paths", $"fleet/outliers?tag={tag}",
            "progress", $"progress?tag={tag}", "hosts?standing=clean",
            .. Reports.Select(report => $"reports/{report}"), $"reports/invalid?tag={tag}", "fleet/outliers", "changes/1",
        ];
        return
        [
            .. PlansAndVersions,
            .. both, "hosts?report=security", "scans/2/hosts", $"hosts/{host}/timeline", "tags", "totals", "reports", "reports/invalid/groups", "fleet/entries", "commands/java",
            .. both.Select(path => $"/{path}"), "/", "/fleet", "/commands?q=java", $"/hosts/{host}?tab=commands", $"/hosts/{host}?tab=history",
            "/search?q=sql", "/search?q=java", "/scans/failures",
        ];
    }

    /// <param name="before">Runs ahead of each request, and is not timed.</param>
    public async Task SampleAsync(int rounds, Func<Task> before)
    {
        foreach (var path in Enumerable.Repeat(paths, rounds).SelectMany(round => round))
        {
            await before();
            _samples.Add((path, await service.MeasureAsync(() => AskAsync(path))));
        }
    }

    public void Print(string title, int shown)
    {
        var times = _samples.GroupBy(sample => sample.Path, sample => sample.Cost)
            .Select(path => (Path: path.Key, Median: Cost.Median([.. path]), Worst: path.Max(cost => cost.Time.TotalMilliseconds)))
            .OrderByDescending(path => path.Median.Time)
            .ToList();
        var typical = times[times.Count / 2].Median.Time.TotalMilliseconds;
        var slow = times.Count(path => path.Median.Time > Target);
        Console.WriteLine($"  {title}, {times.Count} lists and pages: typically {typical:0} ms; {slow} over {Target.TotalMilliseconds} ms");
        foreach (var (path, median, worst) in times.Take(shown))
        {
            var address = path.StartsWith('/') ? path : $"/api/v1/{path}";
            Console.WriteLine($"    median {median.Time.TotalMilliseconds,5:0} ms, CPU {median.Cpu.TotalMilliseconds,5:0} ms, worst {worst,5:0} ms  {address}");
        }
    }

    private async Task AskAsync(string path)
    {
        if (!path.StartsWith('/'))
        {
            using var reply = await service.Api.Http.GetAsync(new Uri(path, UriKind.Relative));
            reply.EnsureSuccessStatusCode();
            return;
        }

        var page = await service.Browser.GetAsync(path);
        if (page.Status != HttpStatusCode.OK || page.Address.PathAndQuery != path)
        {
            throw new InvalidOperationException($"{path} gave {page.Status} at {page.Address}.");
        }
    }
}
