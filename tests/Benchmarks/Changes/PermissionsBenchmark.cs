using System.CommandLine;
using System.Diagnostics;
using PathFleet.Harness;
using PathFleet.Lab;

namespace PathFleet.Benchmarks.Changes;

/// <summary>Times secure-folder through the API, on a Samba host behind a slow link.</summary>
internal static class PermissionsBenchmark
{
    private const string Top = @"C:\Tools";
    private const int FilesInAFolder = 50;

    public static Command Create()
    {
        var files = new Option<int>("--files") { Description = "Files in the tree.", DefaultValueFactory = _ => 10_000 };
        var delay = new Option<int>("--delay") { Description = "Milliseconds added to each round trip.", DefaultValueFactory = _ => 20 };
        var command = new Command("permissions", "Closes a writable tree on a Samba host, and rolls that back.") { files, delay };
        command.SetAction(
            (arguments, cancellationToken) => RunAsync(arguments.GetValue(files), arguments.GetValue(delay), cancellationToken));
        return command;
    }

    private static async Task RunAsync(int count, int delay, CancellationToken cancellationToken)
    {
        await using var host = await SambaHost.StartAsync(cancellationToken);
        var folders = await SeedAsync(host, count, cancellationToken);
        await using var relay = host.StartRelay();
        relay.Delay = TimeSpan.FromMilliseconds(delay);
        using var install = new TestInstall().With(("PathFleet:Approval:RequireSecondPerson", "false"));
        await using var service = await PathFleetProcess.ServeAsync(install);
        var api = new ApiClient(service.Address, await PathFleetProcess.CreateTokenAsync(install, "benchmark", "admin"));
        await api.PostAsync(
            "credentials", new { name = "lab", SambaHost.Admin.Username, SambaHost.Admin.Password, scope = (string[])["127.0.0.0/8"] });
        await api.PostAsync("hosts", new { hosts = new[] { new { name = "lab", relay.Address, relay.Port } } });
        Console.WriteLine($"{count:N0} files in {folders:N0} folders, {delay} ms a round trip");

        var change = "";
        var request = new { title = "Close", all = true, scope = "folder-permissions", fixes = new[] { new { kind = "secure-folder", entry = Top } } };
        await MeasureAsync(
            "Dry run", "planned", "pending", async () => change = $"changes/{(await api.PostAsync("changes", request))["id"]}");
        await api.PostAsync($"{change}/approve", new { digest = (string?)(await api.GetAsync(change))["digest"] });
        await MeasureAsync("Apply", "applied", "applied", () => api.PostAsync($"{change}/apply"));
        await MeasureAsync("Roll back", "rolled-back", "rolled-back", () => api.PostAsync($"{change}/rollback"));

        async Task MeasureAsync(string name, string state, string hostState, Func<Task> start)
        {
            var (clock, cpu) = (Stopwatch.StartNew(), service.Process.TotalProcessorTime);
            await start();
            await api.WaitForStateAsync(change, state);
            var elapsed = clock.Elapsed;
            var row = (await api.GetAsync($"{change}/hosts"))["items"]![0]!;
            if ((string?)row["state"] != hostState
                || row["reason"] is not null
                || (int?)row["permissions"]?["folders"]?[0]?["files"] != count)
            {
                throw new InvalidOperationException($"{name} ended as {row["state"]}: {row["reason"]}");
            }

            Console.WriteLine($"  {name,-10}{elapsed.TotalSeconds,6:0.0} s ({(service.Process.TotalProcessorTime - cpu).TotalSeconds:0.0} s of the service's CPU)");
        }
    }

    /// <summary>Four levels deep, with what a client's drive hands down.</summary>
    private static async Task<int> SeedAsync(SambaHost host, int count, CancellationToken cancellationToken)
    {
        string[] files =
            [.. Enumerable.Range(0, count).Select(number => $@"{Top}\lib\p{number / 1000}\m{number / FilesInAFolder}\file{number}.py")];
        await host.SetPathAsync($"{StockWindows.Path};{Top}", cancellationToken);
        await host.Drives.CreateFilesAsync(files, cancellationToken);
        var folders = files.SelectMany(file => Core.Security.Places.Lineage(file).Skip(1).SkipLast(1)).Distinct().ToList();
        await host.Drives.SetAclsAsync(
            folders, "O:BAG:SYD:AI(A;OICIID;FA;;;BA)(A;OICIID;FA;;;SY)(A;OICIID;0x1301bf;;;AU)", cancellationToken);
        await host.Drives.SetAclsAsync(files, "O:BAG:SYD:AI(A;ID;FA;;;BA)(A;ID;FA;;;SY)(A;ID;0x1301bf;;;AU)", cancellationToken);
        return folders.Count;
    }
}
