using PathFleet.Remote.Rpc;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Services;

/// <summary>Lists a host's services over MS-SCMR. It asks only for the right to list them, so it can start, stop and change none.</summary>
internal sealed class ServiceManager(SmbTree pipes)
{
    private const int OpenManager = 15;
    private const int EnumerateServices = 14;
    private const uint ConnectAndEnumerate = 0x1 | 0x4;
    private const uint OwnOrSharedProcess = 0x10 | 0x20;
    private const uint AnyState = 3;
    private const uint NonNull = 0x20000;
    private const int HandleSize = 20;

    // Room for some 400 services, and then the most that the protocol allows.
    private const int FirstRoom = 64 * 1024;
    private const int LargestRoom = 256 * 1024;
    private const int MostPages = 16;

    private static readonly Guid Contract = new("367abb81-9844-35f1-ad32-98f038001003");

    /// <summary>Null when the host does not serve the interface to this account, or its list cannot be read.</summary>
    /// <exception cref="HostException">The connection failed.</exception>
    public async Task<IReadOnlyList<ServiceState>?> ListAsync()
    {
        try
        {
            // The pipe and the handle go with the session.
            var (pipe, _) = await RpcPipe.OpenAsync(pipes, "svcctl", Contract, version: 2);
            if (pipe is null)
            {
                return null;
            }

            var opened = await pipe.CallAsync(OpenManager, new WireWriter().U32(0).U32(0).U32(ConnectAndEnumerate).Memory);
            return HandleIn(opened.Span) is { } manager ? await EnumerateAsync(pipe, manager) : null;
        }
        catch (HostException refusal) when (IsOfThePipeAlone(refusal))
        {
            return null;
        }
    }

    private static bool IsOfThePipeAlone(HostException failure) =>
        failure is { Kind: HostErrorKind.AccessDenied or HostErrorKind.ServiceUnavailable or HostErrorKind.Protocol, Step: not ConnectionStep.Signing };

    private static byte[]? HandleIn(ReadOnlySpan<byte> reply)
    {
        var reader = new WireReader(reply);
        var handle = reader.Bytes(HandleSize);
        return reader.U32() == 0 ? handle.ToArray() : null;
    }

    /// <summary>REnumServicesStatusW (3.1.4.14). Windows fills what room there is and says where to go on; Samba sends all or nothing.</summary>
    private static async Task<List<ServiceState>?> EnumerateAsync(RpcPipe pipe, byte[] manager)
    {
        var services = new List<ServiceState>();
        var resumeAt = 0u;
        for (var pages = 0; pages < MostPages; pages++)
        {
            var room = pages == 0 ? FirstRoom : LargestRoom;
            var call = new WireWriter().Bytes(manager).U32(OwnOrSharedProcess).U32(AnyState).U32(room).U32(NonNull).U32(resumeAt);
            var page = ServicePage.Read((await pipe.CallAsync(EnumerateServices, call.Memory)).Span);
            if (page is null)
            {
                return null;
            }

            services.AddRange(page.Services);
            if (page.IsLast)
            {
                return [.. services.DistinctBy(service => service.Name, StringComparer.OrdinalIgnoreCase)];
            }

            resumeAt = page.ResumeAt;
        }

        return null;
    }
}
