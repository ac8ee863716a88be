using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace PathFleet.Remote.Native;

/// <summary>The functions under <c>RegistryKey</c>, which itself decodes values, trims NULs and takes most errors for "not there".</summary>
[SupportedOSPlatform("windows")]
internal static class Win32
{
    public const int Success = 0;
    public const int FileNotFound = 2;
    public const int MoreData = 234;
    public const int NoMoreItems = 259;
    public const uint JunctionTag = 0xA0000003;

    private const string Advapi = "advapi32.dll";
    private const string Kernel = "kernel32.dll";

    // The size of WIN32_FIND_DATAW, and the place in it of dwReserved0, which holds the tag.
    private const int FindDataSize = 592;
    private const int ReparseTagOffset = 36;

    /// <summary>What kind of link a reparse point is; null when it cannot be looked up.</summary>
    public static uint? ReparseTag(string path)
    {
        var data = new byte[FindDataSize];
        var search = FindFirstFileW(path, data);
        return search != -1 && FindClose(search) ? BitConverter.ToUInt32(data, ReparseTagOffset) : null;
    }

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    public static extern int RegConnectRegistryW(string machine, nint hive, out SafeRegistryHandle root);

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    public static extern int RegOpenKeyExW(SafeRegistryHandle parent, string subKey, int options, int access, out SafeRegistryHandle key);

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    public static extern int RegCreateKeyExW(
        SafeRegistryHandle parent, string subKey, int reserved, string? keyClass, int options, int access, nint security, out SafeRegistryHandle key, out int disposition);

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    public static extern int RegQueryValueExW(SafeRegistryHandle key, string name, nint reserved, out uint type, [Out] byte[] data, ref int size);

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    public static extern int RegEnumValueW(SafeRegistryHandle key, int index, [Out] char[] name, ref int length, nint reserved, nint type, nint data, nint size);

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    public static extern int RegEnumKeyExW(SafeRegistryHandle key, int index, [Out] char[] name, ref int length, nint reserved, nint keyClass, nint classLength, nint written);

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    public static extern int RegQueryInfoKeyW(
        SafeRegistryHandle key, nint keyClass, nint classLength, nint reserved, nint subKeys, nint maxSubKey, nint maxClass, nint values, nint maxName, nint maxValue, nint security, out long written);

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    public static extern int RegSetValueExW(SafeRegistryHandle key, string name, int reserved, uint type, byte[] data, int size);

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    public static extern int RegDeleteValueW(SafeRegistryHandle key, string name);

    [DllImport(Advapi, ExactSpelling = true)]
    public static extern int RegFlushKey(SafeRegistryHandle key);

    [DllImport(Advapi, CharSet = CharSet.Unicode, ExactSpelling = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static extern bool GetFileSecurityW(string path, int parts, [Out] byte[] descriptor, int size, out int needed);

    [DllImport(Kernel, CharSet = CharSet.Unicode, ExactSpelling = true)]
    public static extern int GetLongPathNameW(string path, [Out] char[] result, int size);

    [DllImport(Kernel, CharSet = CharSet.Unicode, ExactSpelling = true)]
    public static extern int GetShortPathNameW(string path, [Out] char[] result, int size);

    [DllImport(Kernel, CharSet = CharSet.Unicode, ExactSpelling = true)]
    private static extern nint FindFirstFileW(string path, [Out] byte[] data);

    [DllImport(Kernel, ExactSpelling = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool FindClose(nint search);
}
