using System.CommandLine;
using PathFleet.Lab;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>PathFleet beside other clients, on one real Samba server that demands signing, and on the scripted WinRM host.</summary>
internal static class ProtocolBenchmark
{
    private static readonly string[] Parts = ["scan-trips", "cim", "smblibrary", "round-trips", "throughput", "cold-start", "rescan", "silent"];

    public static Command Create()
    {
        var parts = new Argument<string[]>("part") { Description = "Which measurements to take.", DefaultValueFactory = _ => Parts }.AcceptOnlyFromAmong(Parts);
        var hosts = new Option<int>("--hosts") { Description = "Hosts in each scan of the throughput part.", DefaultValueFactory = _ => 300 };
        var command = new Command("protocol", "Round trips, hosts a second, rescans and silent hosts against Samba, and CIM. Needs root on Linux.") { parts, hosts };
        command.SetAction(async (arguments, cancellationToken) =>
        {
            await using var host = await SambaHost.StartAsync(new SambaOptions { Lsa = true }, cancellationToken);
            IAuditClient[] rivals = [new ImpacketClient(), new SambaToolsClient(host.Configuration), new SmbLibraryClient()];
            foreach (var part in arguments.GetRequiredValue(parts))
            {
                await (part switch
                {
                    "scan-trips" => RoundTrips.OfARescanAsync(host, cancellationToken),
                    "cim" => CimAudits.RunAsync(cancellationToken),
                    "smblibrary" => BesideSmbLibrary.RunAsync(host, cancellationToken),
                    "round-trips" => RoundTrips.RunAsync(host, rivals, cancellationToken),
                    "throughput" => Throughput.RunAsync(host, rivals, arguments.GetValue(hosts), cancellationToken),
                    "cold-start" => ColdStart.RunAsync(host, cancellationToken),
                    "rescan" => Rescan.RunAsync(host, cancellationToken),
                    _ => SilentHosts.RunAsync(host, cancellationToken),
                });
            }
        });
        return command;
    }
}
