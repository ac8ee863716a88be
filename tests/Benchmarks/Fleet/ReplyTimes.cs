using System.Diagnostics;
using System.Net;
using PathFleet.Harness;

namespace PathFleet.Benchmarks.Fleet;

/// <summary>How long each list, report and page takes to arrive whole.</summary>
/// <param name="paths">A page's starts with a slash; the others are the API's.</param>
internal sealed class ReplyTimes(SimulatedService service, IReadOnlyList<string> paths)
{
    private static readonly string[] Reports = ["ordering", "length", "duplicates", "invalid", "security", "policy"];

    private static readonly string[] PlansAndVersions =
    [
        "changes/1/summary", "changes/1/waves", "changes/1/groups", "changes/1/hosts", "changes/1/hosts?wave=2", "/changes/1?tab=groups", "/changes/1?tab=hosts",
        "commands/java/hosts", "commands/oci.dll", "commands/find/hosts", @"fleet/entries/hosts?entry=C:%5CWindows",
    ];

    private readonly List<(string Path, double Milliseconds)> _samples = [];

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
            var clock = Stopwatch.StartNew();
            var status = !path.StartsWith('/') ? (await service.Api.SendAsync(HttpMethod.Get, path)).Status
                : await service.Browser.GetAsync(path) is var page && page.Address.PathAndQuery == path ? page.Status
                : HttpStatusCode.Redirect;
            _samples.Add((path, status == HttpStatusCode.OK ? clock.Elapsed.TotalMilliseconds : throw new InvalidOperationException($"{path} gave {status}.")));
        }
    }

    public void Print(string title, int shown)
    {
        var times = _samples.GroupBy(sample => sample.Path, sample => sample.Milliseconds)
            .Select(path => (Path: path.Key, Median: path.Order().ElementAt(path.Count() / 2), Worst: path.Max()))
            .OrderByDescending(path => path.Median)
            .ToList();
        Console.WriteLine($"  {title}, {times.Count} lists and pages: typically {times[times.Count / 2].Median:0} ms; slowest single reply {times.Max(path => path.Worst):0} ms");
        foreach (var (path, median, worst) in times.Take(shown))
        {
            Console.WriteLine($"    median {median,5:0} ms, worst {worst,5:0} ms  {(path.StartsWith('/') ? path : $"/api/v1/{path}")}");
        }
    }
}
