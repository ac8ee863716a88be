using System.Net;
using PathFleet.Lab;
using SMBLibrary;
using SMBLibrary.Client;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>SMBLibrary as its examples use it, a thread to a host, asked all that a scan asks.</summary>
internal sealed class SmbLibraryClient : IAuditClient
{
    public string Name => "SMBLibrary";

    public static void Require(NTStatus status)
    {
        if (status != NTStatus.STATUS_SUCCESS)
        {
            throw new InvalidOperationException($"SMBLibrary failed with {status}.");
        }
    }

    public Task<int> AuditAsync(string address, int port, int hosts, int parallel, CancellationToken cancellationToken) => Audits.SumAsync(
        hosts,
        parallel,
        () => Task.Factory.StartNew(
            () => AuditOneAsync(address, port, cancellationToken), cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap());

    /// <summary>Every call of the session blocks, so this stays on its thread.</summary>
    private static async Task<int> AuditOneAsync(string address, int port, CancellationToken cancellationToken)
    {
        await using var session = new SmbLibrarySession(LogOn(address, port));
        return Audits.FilesIn(await Audits.ScanAsync(session, earlier: null, cancellationToken));
    }

    private static ClientOnPort LogOn(string address, int port)
    {
        var client = new ClientOnPort(address, port);
        Require(client.Login("", SambaHost.Admin.Username, SambaHost.Admin.Password));
        return client;
    }

    /// <summary>Only a subclass may choose the port.</summary>
    private sealed class ClientOnPort : SMB2Client
    {
        private const int PatienceInMilliseconds = 60_000;

        public ClientOnPort(string address, int port)
            : base(PatienceInMilliseconds) =>
            Require(Connect(IPAddress.Parse(address), SMBTransportType.DirectTCPTransport, port) ? NTStatus.STATUS_SUCCESS : NTStatus.STATUS_INVALID_SMB);
    }
}
