using PathFleet.Lab;
using PathFleet.Remote.Smb;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>What the service lists and stores when it scans hosts again, as seen on the wire and in its database.</summary>
internal static class Rescan
{
    private const int Hosts = 40;

    // The database grows by whole pages, so one rescan would be too few to tell.
    private const int Rescans = 10;

    public static async Task RunAsync(SambaHost host, CancellationToken cancellationToken)
    {
        var sample = SampleHost.LivedIn(30);
        await sample.SeedAsync(host, cancellationToken);

        // Nothing here is timed, so a busy machine need not spoil it.
        await using var service = await MeasuredService.StartAsync(("PathFleet:Connection:ConnectTimeout", "00:00:25"));
        await using var relay = host.StartRelay();
        var (listings, received) = (0, 0L);
        relay.Intercept = message =>
        {
            Interlocked.Add(ref listings, !message.IsRequest && ListsAFolder(message.Bytes) ? 1 : 0);
            Interlocked.Add(ref received, message.IsRequest ? 0 : message.Bytes.Length);
            return RelayAction.Forward;
        };
        var tag = await service.AddHostsAsync(Enumerable.Repeat((relay.Address, relay.Port), Hosts));

        Console.WriteLine($"For each of {Hosts} alike hosts with {sample.Entries} entries and {sample.System32Files} files in System32, through the service");
        await MeasureAsync("first scan", 1);
        await MeasureAsync("unchanged rescan", Rescans);
        await host.Drives.CreateFilesAsync([@"C:\Windows\System32\added.exe"], cancellationToken);
        await MeasureAsync("after one new file", 1);

        async Task MeasureAsync(string name, int scans)
        {
            (listings, received) = (0, 0);
            var stored = service.StoredBytes();
            for (var scan = 0; scan < scans; scan++)
            {
                await service.ScanAsync(tag, failures: 0, cancellationToken);
            }

            double audits = Hosts * scans;
            Console.WriteLine($"  {name,-20}{listings / audits,6:0.##} folders listed{received / audits / 1024,6:F0} KB received{(service.StoredBytes() - stored) / audits,7:F0} bytes stored");
        }
    }

    private static bool ListsAFolder(ReadOnlySpan<byte> compound) => SmbHeader.Read(compound) is var header
        && (header is { Command: SmbCommand.QueryDirectory, Status: NtStatus.Success } || (header.NextCommand > 0 && ListsAFolder(compound[(int)header.NextCommand..])));
}
