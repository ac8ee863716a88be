using System.Net;
using PathFleet.Lab;
using PathFleet.Remote;
using PathFleet.Remote.RemoteRegistry;
using PathFleet.Remote.Rpc;
using SMBLibrary;
using SMBLibrary.Client;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>SMBLibrary as its examples use it, a thread to a host. It has no Remote Registry, so PathFleet's encoders make those messages.</summary>
internal sealed class SmbLibraryClient : IAuditClient
{
    private const int FragmentSize = 4280;

    public string Name => "SMBLibrary";

    public Task<int> AuditAsync(string address, int port, int hosts, int parallel, CancellationToken cancellationToken) => Audits.SumAsync(
        hosts, parallel, () => Task.Factory.StartNew(() => Audit(address, port), cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default));

    private static int Audit(string address, int port)
    {
        var client = new ClientOnPort(address, port);
        try
        {
            Require(client.Login("", SambaHost.Admin.Username, SambaHost.Admin.Password));
            var path = ReadPath(client.TreeConnect("IPC$", out _));
            var drive = client.TreeConnect("C$", out _);
            return Audits.FoldersOf(path).Sum(folder => CountFiles(drive, folder));
        }
        finally
        {
            client.Disconnect();
        }
    }

    private static string ReadPath(ISMBFileStore pipes)
    {
        Require(Open(pipes, "winreg", AccessMask.GENERIC_READ | AccessMask.GENERIC_WRITE, CreateOptions.FILE_NON_DIRECTORY_FILE, out var pipe));
        var callId = 1u;
        Exchange(RpcPdu.Bind(WinregPipe.Contract, version: 1, FragmentSize));
        var key = Call(WinregCall.OpenKey(Call(WinregCall.OpenHive(Hive.LocalMachine)).Handle(), Audits.EnvironmentKey, KeyAccess.Query)).Handle();
        return Call(WinregCall.QueryValue(key, "Path", ushort.MaxValue)).Value("Path").Value!.Raw!.Text;

        WinregReply Call(WinregCall call) => new(Exchange(RpcPdu.Request(++callId, call.Operation, call.Arguments, FragmentSize).Single()));

        byte[] Exchange(byte[] request)
        {
            Require(pipes.DeviceIOControl(pipe, (uint)IoControlCode.FSCTL_PIPE_TRANSCEIVE, request, out var reply, FragmentSize));
            var results = new List<byte>();
            while (true)
            {
                ReadOnlyMemory<byte> received = reply;
                var fragment = RpcPdu.Take(ref received)!.Value;
                results.AddRange(fragment.Body.Span[RpcPdu.CallHeaderSize..]);
                if (fragment.IsLast)
                {
                    return [.. results];
                }

                Require(pipes.ReadFile(out reply, pipe, 0, FragmentSize));
            }
        }
    }

    private static int CountFiles(ISMBFileStore drive, string folder)
    {
        if (Open(drive, folder, AccessMask.GENERIC_READ, CreateOptions.FILE_DIRECTORY_FILE, out var handle) != NTStatus.STATUS_SUCCESS)
        {
            return 0;
        }

        drive.QueryDirectory(out var entries, handle, "*", FileInformationClass.FileDirectoryInformation);
        drive.CloseFile(handle);
        return entries.Cast<FileDirectoryInformation>().Count(entry => !entry.FileAttributes.HasFlag(SMBLibrary.FileAttributes.Directory));
    }

    private static NTStatus Open(ISMBFileStore share, string path, AccessMask access, CreateOptions options, out object handle) =>
        share.CreateFile(out handle, out _, path, access, 0, ShareAccess.Read | ShareAccess.Write, CreateDisposition.FILE_OPEN, options, null);

    private static void Require(NTStatus status)
    {
        if (status != NTStatus.STATUS_SUCCESS)
        {
            throw new InvalidOperationException($"SMBLibrary failed with {status}.");
        }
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
