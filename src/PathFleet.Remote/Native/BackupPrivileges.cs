using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Security.Principal;
using Microsoft.Win32.SafeHandles;

namespace PathFleet.Remote.Native;

/// <summary>
/// Switches on the backup and restore privileges for this thread alone, as far as the account holds them. Giving a file back
/// to its earlier owner takes the second. Without them a call is refused, and says so.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class BackupPrivileges : IDisposable
{
    private const string Advapi = "advapi32.dll";
    private const int Impersonation = 2;
    private const int Enabled = 2;

    private readonly bool _isImpersonating = ImpersonateSelf(Impersonation);

    public BackupPrivileges()
    {
        using var thread = WindowsIdentity.GetCurrent(TokenAccessLevels.AdjustPrivileges | TokenAccessLevels.Query);
        foreach (var name in _isImpersonating ? ["SeBackupPrivilege", "SeRestorePrivilege"] : Array.Empty<string>())
        {
            if (LookupPrivilegeValueW(null, name, out var id))
            {
                _ = AdjustTokenPrivileges(thread.AccessToken, disableAll: false, [1, (int)id, (int)(id >> 32), Enabled], 0, 0, 0);
            }
        }
    }

    public void Dispose() => _ = _isImpersonating && RevertToSelf();

    [DllImport(Advapi, ExactSpelling = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool ImpersonateSelf(int level);

    [DllImport(Advapi, ExactSpelling = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool RevertToSelf();

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool LookupPrivilegeValueW(string? system, string name, out long id);

    [DllImport(Advapi, ExactSpelling = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool AdjustTokenPrivileges(
        SafeAccessTokenHandle token, [MarshalAs(UnmanagedType.Bool)] bool disableAll, int[] state, int size, nint previous, nint returned);
}
