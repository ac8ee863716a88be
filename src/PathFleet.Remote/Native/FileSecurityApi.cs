using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote.Native;

/// <summary>The functions that act on one open file. After a failure the cause is the last P/Invoke error.</summary>
[SupportedOSPlatform("windows")]
internal static class FileSecurityApi
{
    public const int Owner = 0x1;
    public const int Dacl = 0x4;

    private const string Advapi = "advapi32.dll";
    private const string Kernel = "kernel32.dll";
    private const uint ShareAll = 7;
    private const uint OpenExisting = 3;
    private const uint BackupSemantics = 0x0200_0000;
    private const uint OpenReparsePoint = 0x0020_0000;

    // BY_HANDLE_FILE_INFORMATION, in 32-bit fields.
    private const int InformationFields = 13;
    private const int LinkCountField = 10;

    public static SafeFileHandle OpenAsItself(string path, uint access) =>
        CreateFileW(path, access, ShareAll, 0, OpenExisting, BackupSemantics | OpenReparsePoint, 0);

    public static (FileAttributes Attributes, uint Links)? Describe(SafeFileHandle file)
    {
        var information = new uint[InformationFields];
        return GetFileInformationByHandle(file, information) ? ((FileAttributes)information[0], information[LinkCountField]) : null;
    }

    /// <summary>Empty when it cannot be read.</summary>
    public static byte[] ReparseData(SafeFileHandle file)
    {
        var data = new byte[ReparsePoint.LargestData];
        return DeviceIoControl(file, ReparsePoint.GetControl, 0, 0, data, data.Length, out var length, 0) ? data[..length] : [];
    }

    [DllImport(Advapi, ExactSpelling = true, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static extern bool GetKernelObjectSecurity(SafeFileHandle file, int parts, [Out] byte[] descriptor, int size, out int needed);

    [DllImport(Advapi, ExactSpelling = true, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static extern bool SetKernelObjectSecurity(SafeFileHandle file, int parts, byte[] descriptor);

    [DllImport(Kernel, CharSet = CharSet.Unicode, ExactSpelling = true, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static extern bool CreateDirectoryW(string path, nint security);

    [DllImport(Kernel, CharSet = CharSet.Unicode, ExactSpelling = true, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static extern bool RemoveDirectoryW(string path);

    [DllImport(Kernel, CharSet = CharSet.Unicode, ExactSpelling = true, SetLastError = true)]
    private static extern SafeFileHandle CreateFileW(
        string path, uint access, uint share, nint security, uint disposition, uint flags, nint template);

    [DllImport(Kernel, ExactSpelling = true, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool GetFileInformationByHandle(SafeFileHandle file, [Out] uint[] information);

    [DllImport(Kernel, ExactSpelling = true, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool DeviceIoControl(
        SafeFileHandle file, uint code, nint input, int inputSize, [Out] byte[] output, int outputSize, out int returned, nint overlapped);
}
