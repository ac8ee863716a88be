using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using PathFleet.Remote.Services;

namespace PathFleet.Remote.Native;

/// <summary>Lists services through Windows's service manager, with only the right to list them. It blocks.</summary>
/// <param name="host">Null for this machine.</param>
[SupportedOSPlatform("windows")]
internal sealed class NativeServices(string? host)
{
    private const string Advapi = "advapi32.dll";
    private const int ConnectAndEnumerate = 0x1 | 0x4;
    private const int OwnOrSharedProcess = 0x10 | 0x20;
    private const int AnyState = 3;
    private const int Room = 256 * 1024;
    private const int MostPages = 16;

    // ENUM_SERVICE_STATUSW: two pointers, then seven numbers of which the second is the state.
    private static readonly int StateOffset = (2 * nint.Size) + 4;
    private static readonly int RowSize = nint.Size == 8 ? 48 : 36;

    /// <summary>Null when they cannot be listed.</summary>
    public IReadOnlyList<ServiceState>? List()
    {
        var manager = OpenSCManagerW(host, null, ConnectAndEnumerate);
        if (manager == 0)
        {
            return null;
        }

        var buffer = Marshal.AllocHGlobal(Room);
        try
        {
            return List(manager, buffer);
        }
        finally
        {
            Marshal.FreeHGlobal(buffer);
            CloseServiceHandle(manager);
        }
    }

    private static List<ServiceState>? List(nint manager, nint buffer)
    {
        var services = new List<ServiceState>();
        var resumeAt = 0;
        for (var pages = 0; pages < MostPages; pages++)
        {
            var isLast = EnumServicesStatusW(manager, OwnOrSharedProcess, AnyState, buffer, Room, out _, out var count, ref resumeAt);
            if (!isLast && Marshal.GetLastPInvokeError() != Win32.MoreData)
            {
                return null;
            }

            for (var row = 0; row < count * RowSize; row += RowSize)
            {
                var name = Marshal.PtrToStringUni(Marshal.ReadIntPtr(buffer, row))!;
                services.Add(new ServiceState(name, Marshal.ReadInt32(buffer, row + StateOffset) == ServicePage.Running));
            }

            if (isLast)
            {
                return services;
            }
        }

        return null;
    }

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    private static extern nint OpenSCManagerW(string? machine, string? database, int access);

    [DllImport(Advapi, ExactSpelling = true, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool EnumServicesStatusW(nint manager, int types, int states, nint buffer, int room, out int needed, out int count, ref int resumeAt);

    [DllImport(Advapi, ExactSpelling = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool CloseServiceHandle(nint handle);
}
