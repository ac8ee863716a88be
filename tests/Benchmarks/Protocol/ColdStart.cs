using System.Diagnostics;
using PathFleet.Harness;
using PathFleet.Lab;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>What a process that has just started costs, precompiled and not: <c>check</c> is always one, and so is most scans' service.</summary>
internal static class ColdStart
{
    private const int Hosts = 80;
    private const int Parallel = 16;
    private const int CommandRounds = 7;
    private const int ServiceRounds = 3;

    private static readonly Dictionary<string, string?> Password = new() { ["PATHFLEET_PASSWORD"] = SambaHost.Admin.Password };

    public static async Task RunAsync(SambaHost host, CancellationToken cancellationToken)
    {
        var sample = new SampleHost(30);
        await sample.SeedAsync(host, cancellationToken);
        Build[] builds = [new("archive", await PublishedProgram.GetAsync()), new(".NET tool", null)];

        Console.WriteLine($"From a command's start to its end; medians of {CommandRounds} rounds");
        await CompareAsync("--version", ["--version"], builds);
        await CompareAsync("check --value", ["check", "--value", @"%SystemRoot%\system32;C:\Tools;c:\tools"], builds);
        await CompareAsync("check HOST", ["check", $"{host.Address}:{host.Port}", "--user", SambaHost.Admin.Username], builds);

        Console.WriteLine($"Client CPU a host in a new service's first two scans of {Hosts} hosts; medians of {ServiceRounds} rounds");
        var scans = new List<Scans>();
        for (var round = 0; round < ServiceRounds; round++)
        {
            var tools = await SambaToolsCpuAsync(host, sample, cancellationToken);
            foreach (var build in builds)
            {
                scans.Add(await ScanTwiceAsync(build, host, tools, cancellationToken));
            }
        }

        foreach (var ofBuild in scans.GroupBy(scan => scan.Build))
        {
            Console.WriteLine(
                $"  {ofBuild.Key.Name,-12}start{Median(ofBuild, scan => scan.Start.TotalSeconds),5:F1} s;"
                + $" first{Median(ofBuild, scan => scan.First.TotalMilliseconds),6:F1} ms,"
                + $" second{Median(ofBuild, scan => scan.Second.TotalMilliseconds),6:F1} ms,"
                + $" which is{Median(ofBuild, scan => scan.Second / scan.SambaTools),6:F3} of net + smbclient's");
        }
    }

    private static async Task CompareAsync(string name, string[] arguments, Build[] builds)
    {
        var runs = new List<(Build Build, TimeSpan Time, TimeSpan Cpu)>();
        for (var round = 0; round < CommandRounds; round++)
        {
            foreach (var build in builds)
            {
                var (clock, cpu) = (Stopwatch.StartNew(), ProcessCpu.Of(Environment.ProcessId));
                var result = await PathFleetProcess.RunAsync(arguments, Password, program: build.Program);
                runs.Add((build, clock.Elapsed, ProcessCpu.Of(Environment.ProcessId) - cpu));

                // 1 means that there are findings.
                if (result.ExitCode is not (0 or 1))
                {
                    throw new InvalidOperationException($"{name} exited with {result.ExitCode}: {result.Output}{result.Error}");
                }
            }
        }

        foreach (var ofBuild in runs.GroupBy(run => run.Build))
        {
            var (time, cpu) = (Median(ofBuild, run => run.Time.TotalMilliseconds), Median(ofBuild, run => run.Cpu.TotalMilliseconds));
            Console.WriteLine($"  {name,-16}{ofBuild.Key.Name,-12}{time,6:F0} ms{cpu,6:F0} ms of CPU");
        }
    }

    private static async Task<TimeSpan> SambaToolsCpuAsync(SambaHost host, SampleHost sample, CancellationToken cancellationToken)
    {
        var tools = new SambaToolsClient(host.Configuration);
        var before = ProcessCpu.Of(Environment.ProcessId);
        tools.Require(await tools.AuditAsync(host.Address, host.Port, Hosts, Parallel, cancellationToken), sample.Files * Hosts);
        return (ProcessCpu.Of(Environment.ProcessId) - before) / Hosts;
    }

    private static async Task<Scans> ScanTwiceAsync(Build build, SambaHost host, TimeSpan sambaTools, CancellationToken cancellationToken)
    {
        await using var service = await MeasuredService.StartAsync(build.Program, []);
        return new Scans(build, service.TimeToListen, await ScanAsync(), await ScanAsync(), sambaTools);

        async Task<TimeSpan> ScanAsync()
        {
            var tag = await service.AddHostsAsync(Enumerable.Repeat((host.Address, host.Port), Hosts));
            var before = ProcessCpu.Of(service.ProcessId);
            await service.ScanAsync(tag, failures: 0, cancellationToken);
            return (ProcessCpu.Of(service.ProcessId) - before) / Hosts;
        }
    }

    private static double Median<T>(IEnumerable<T> runs, Func<T, double> figure)
    {
        var figures = runs.Select(figure).Order().ToList();
        return figures[figures.Count / 2];
    }

    private sealed record Build(string Name, string? Program);

    private sealed record Scans(Build Build, TimeSpan Start, TimeSpan First, TimeSpan Second, TimeSpan SambaTools);
}
