using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;

namespace PathFleet.Benchmarks.Changes;

/// <summary>
/// Takes one change over the demo's generated hosts through the API, with the default settings and waves. The service and the
/// simulated hosts share this process, so the time that the hosts take to answer and to store their writes is counted too.
/// </summary>
internal static class ChangeBenchmark
{
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestStep = TimeSpan.FromMinutes(20);

    // The last one gives even a tidy host something to write.
    private static readonly object[] Fixes =
        [new { kind = "remove-duplicates" }, new { kind = "remove-empty" }, new { kind = "remove-invalid" }, new { kind = "add", entry = @"C:\Program Files\Common Files" }];

    public static Command Create()
    {
        var hosts = new Option<int>("--hosts") { Description = "Simulated hosts.", DefaultValueFactory = _ => 10_000 };
        var command = new Command("changes", "Plans, applies and rolls back a change over simulated hosts.") { hosts };
        command.SetAction((arguments, cancellationToken) => RunAsync(arguments.GetValue(hosts), cancellationToken));
        return command;
    }

    private static async Task RunAsync(int count, CancellationToken cancellationToken)
    {
        using var install = new TestInstall();
        var fleet = new DemoFleet(seed: 1, new DemoJournal(Path.Combine(install.DataFolder, "simulated")), TimeProvider.System);
        await using var service = await TestService.StartAsync(install, services => services.AddSingleton<IHostConnector>(fleet));
        var (api, approver) = (await service.ClientAsync(), await service.ClientAsync(Role.Approver));
        await api.PostAsync("credentials", new { name = "demo", username = "benchmark", DemoFleet.Password, scope = (string[])["*.demo.test"] });
        var hosts = Enumerable.Range(0, int.MaxValue).Select(fleet.Describe).Where(host => host.Failure is null).Take(count);
        await api.PostAsync("hosts", new { hosts = hosts.Select(host => new { host.Name }) });
        await FinishAsync($"scans/{(await api.PostAsync("scans", new { all = true }))["id"]}", "completed");

        var path = "";
        var plan = await MeasureAsync("Plan", "planned", "pending", async () => path = $"changes/{(await api.PostAsync("changes", new { title = "Clean up", all = true, fixes = Fixes }))["id"]}");
        foreach (var part in (string[])["", "/groups", "/hosts", "/waves"])
        {
            await api.GetAsync(path + part);
            var clock = Stopwatch.StartNew();
            var total = (await api.GetAsync(path + part))["total"];
            Console.WriteLine($"GET /changes/{{id}}{part,-8} {clock.ElapsedMilliseconds,5} ms, total {total}");
        }

        await approver.PostAsync($"{path}/approve", new { digest = (string?)plan["digest"] });
        await MeasureAsync("Apply", "applied", "applied", () => api.PostAsync($"{path}/apply"));
        await MeasureAsync("Roll back", "rolled-back", "rolled-back", () => api.PostAsync($"{path}/rollback"));

        async Task<JsonNode> MeasureAsync(string step, string ending, string hostState, Func<Task> start)
        {
            var (clock, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
            await start();
            var change = await FinishAsync(path, ending);
            var (done, counts) = ((int)change["counts"]![hostState]!, change["counts"]!);
            Console.WriteLine($"{step,-9} {clock.Elapsed.TotalSeconds,5:0.0} s ({(Environment.CpuUsage.TotalTime - cpu).TotalSeconds:0.0} s of CPU), {done:N0} of {count:N0} hosts {hostState}");
            return done + (int)counts["refused"]! + (int)counts["unchanged"]! == count ? change : throw new InvalidOperationException($"Some hosts were not {hostState}: {counts}");
        }

        async Task<JsonNode> FinishAsync(string run, string ending)
        {
            for (var clock = Stopwatch.StartNew(); ; await Task.Delay(PollEvery, cancellationToken))
            {
                var reply = await api.GetAsync(run);
                if ((string?)reply["state"] is not ("running" or "planning" or "applying" or "rolling-back") || clock.Elapsed > LongestStep)
                {
                    return (string?)reply["state"] == ending ? reply : throw new InvalidOperationException($"Expected {ending}: {reply}");
                }
            }
        }
    }
}
