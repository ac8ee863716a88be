using System.Diagnostics;
using System.Globalization;
using PathFleet.Core.Observations;
using PathFleet.Lab;
using PathFleet.Remote;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>Audits of the scripted WinRM host, which is a model: it has the messages of a real one, and none of WMI's slowness.</summary>
internal static class CimAudits
{
    private const int Rounds = 3;

    private static readonly TimeSpan BatchDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(20);

    public static async Task RunAsync(CancellationToken cancellationToken)
    {
        Console.WriteLine("Lived-in hosts over CIM, on a scripted WinRM host; round trips leave out TCP's handshakes");
        await MeasureAsync(SampleHost.LivedIn(30), isTimed: true, cancellationToken);
        await MeasureAsync(SampleHost.LivedIn(100), isTimed: false, cancellationToken);
    }

    private static async Task MeasureAsync(SampleHost sample, bool isTimed, CancellationToken cancellationToken)
    {
        await using var host = WinRmHost.Start();
        sample.Seed(host.Windows);
        await using var relay = host.StartRelay();
        var target = host.Target() with { Address = relay.Address, Port = relay.Port };
        var connector = new HostConnector(new ConnectionOptions(), TimeProvider.System);

        // One scan reads the permissions of only so many programs, and leaves the rest to the next.
        var observation = await ScanAsync(TimeSpan.Zero, earlier: null);
        var programs = sample.Files - sample.System32Files - StockWindows.Files.Count - Unread(observation);
        while (Unread(observation) > 0)
        {
            observation = await ScanAsync(TimeSpan.Zero, observation);
        }

        await ScanAsync(BatchDelay, earlier: null);
        var (trips, bytes) = (relay.RoundTrips, relay.BytesReceived);
        await ScanAsync(BatchDelay, observation);
        Console.WriteLine($"  {sample.Entries} entries");
        Console.WriteLine($"    first audit      {trips,4} round trips{bytes / 1024,6} KB received, with the ACLs of {programs} programs");
        Console.WriteLine(
            $"    unchanged rescan {relay.RoundTrips,4} round trips{relay.BytesReceived / 1024,6} KB received:"
            + $" {(double)relay.BytesReceived / bytes:F2} of the first");
        if (!isTimed)
        {
            return;
        }

        var times = new List<(double Ours, double Theirs)>();
        for (var round = 0; round < Rounds; round++)
        {
            var clock = Stopwatch.StartNew();
            await ScanAsync(Delay, earlier: null);
            var ours = clock.Elapsed.TotalSeconds;
            relay.ResetCounts();
            times.Add((ours, await RunScriptAsync(relay, sample.Files, programs, cancellationToken)));
        }

        var median = times.OrderBy(time => time.Theirs / time.Ours).ElementAt(Rounds / 2);
        Console.WriteLine(
            $"    at {Delay.TotalMilliseconds} ms {median.Ours:F2} s, python3-winrm {median.Theirs:F2} s in {relay.RoundTrips} round trips:"
            + $" {median.Theirs / median.Ours:F1} times as fast");

        async Task<HostObservation> ScanAsync(TimeSpan delay, HostObservation? earlier)
        {
            relay.Delay = delay;
            relay.ResetCounts();
            await using var session = await connector.ConnectAsync(target, ILogonGate.Open, cancellationToken);
            var seen = await Audits.ScanAsync(session, earlier, cancellationToken);
            Audits.Require("PathFleet", Audits.FilesIn(seen), sample.Files);
            return seen;
        }
    }

    private static int Unread(HostObservation observation) => observation.Permissions!.Programs.Sum(folder => folder.Unread);

    /// <returns>The seconds that the script took by its own clock, which leaves out Python's start.</returns>
    private static async Task<double> RunScriptAsync(TcpRelay relay, int files, int programs, CancellationToken cancellationToken)
    {
        PythonTools.Require("winrm", "python3-winrm");
        string[] arguments =
        [
            "no_proxy=*", PythonTools.Interpreter, "-W", "ignore", Path.Combine(AppContext.BaseDirectory, "Protocol", "winrm_audit.py"),
            $"http://{relay.Address}:{relay.Port}/wsman", WinRmHost.Admin.ToString(), WinRmHost.Admin.Password!, $"{programs}",
        ];
        var output = (await LabProcess.RunAsync("env", arguments, cancellationToken)).Split(' ');
        Audits.Require("python3-winrm", int.Parse(output[0], CultureInfo.InvariantCulture), files);
        return double.Parse(output[1], CultureInfo.InvariantCulture);
    }
}
