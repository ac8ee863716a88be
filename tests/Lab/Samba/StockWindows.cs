using PathFleet.Core.Paths;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>The parts of a fresh, locked-down Windows Server that an audit looks at.</summary>
public static class StockWindows
{
    public const string Path =
        @"%SystemRoot%\system32;%SystemRoot%;%SystemRoot%\System32\Wbem;%SYSTEMROOT%\System32\WindowsPowerShell\v1.0\;%SYSTEMROOT%\System32\OpenSSH\";

    public const string PathExt = ".COM;.EXE;.BAT;.CMD;.VBS;.VBE;.JS;.JSE;.WSF;.WSH;.MSC";

    /// <summary>SYSTEM and Administrators have full control, and Users may read.</summary>
    public const string LockedDownAcl = "O:BAG:SYD:P(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;0x1200a9;;;BU)";

    public const string LockedFileAcl = "O:BAG:SYD:AI(A;ID;FA;;;SY)(A;ID;FA;;;BA)(A;ID;0x1200a9;;;BU)";

    /// <summary>The root of a client's system drive: below it, any authenticated user can add, change and delete.</summary>
    public const string ClientRootAcl =
        "O:BAG:SYD:PAI(A;OICI;FA;;;BA)(A;OICI;FA;;;SY)(A;OICI;0x1200a9;;;BU)(A;OICIIO;0x1301bf;;;AU)(A;;0x4;;;AU)";

    /// <summary>The root of a Server's system drive: below it, any user can add, and has full control of what they add.</summary>
    public const string ServerRootAcl =
        "O:BAG:SYD:PAI(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;0x1200a9;;;BU)(A;CI;0x4;;;BU)(A;CIIO;0x2;;;BU)(A;OICIIO;FA;;;CO)";

    public static KeyPath ProfileList { get; } = KeyPath.Machine(@"SOFTWARE\Microsoft\Windows NT\CurrentVersion\ProfileList");

    public static KeyPath CurrentVersion { get; } = KeyPath.Machine(@"SOFTWARE\Microsoft\Windows\CurrentVersion");

    public static IReadOnlyList<string> Folders { get; } =
        [@"C:\Program Files\Common Files", @"C:\Program Files (x86)\Common Files", @"C:\ProgramData", @"C:\Users\Public"];

    public static IReadOnlyList<string> Files { get; } =
    [
        @"C:\Windows\explorer.exe",
        @"C:\Windows\regedit.exe",
        @"C:\Windows\System32\cmd.exe",
        @"C:\Windows\System32\find.exe",
        @"C:\Windows\System32\sort.exe",
        @"C:\Windows\System32\kernel32.dll",
        @"C:\Windows\System32\Wbem\WMIC.exe",
        @"C:\Windows\System32\WindowsPowerShell\v1.0\powershell.exe",
        @"C:\Windows\System32\OpenSSH\ssh.exe",
    ];

    /// <summary>The highest key on the way to this one that a stock host lacks; the key itself when it lacks none.</summary>
    internal static KeyPath FirstAddedKey(KeyPath key)
    {
        KeyPath[] stock = [KeyPath.MachineEnvironment, ProfileList, CurrentVersion, KeyPath.Machine(@"SYSTEM\CurrentControlSet\Services")];
        var walked = key with { SubKey = "" };
        foreach (var name in key.SubKey.Split('\\'))
        {
            walked = walked.Child(name);
            if (!stock.Any(kept => $@"{kept}\".StartsWith($@"{walked}\", StringComparison.OrdinalIgnoreCase)))
            {
                break;
            }
        }

        return walked;
    }

    /// <summary>Adds the stock values. Samba itself supplies SystemRoot, as <c>c:\Windows</c>.</summary>
    internal static RegistrySeed AddTo(RegistrySeed seed) => seed
        .Set(KeyPath.MachineEnvironment, "ComSpec", @"%SystemRoot%\system32\cmd.exe", RegistryType.ExpandSz)
        .Set(KeyPath.MachineEnvironment, "OS", "Windows_NT")
        .Set(KeyPath.MachineEnvironment, "Path", Path, RegistryType.ExpandSz)
        .Set(KeyPath.MachineEnvironment, "PATHEXT", PathExt)
        .Set(KeyPath.MachineEnvironment, "PROCESSOR_ARCHITECTURE", "AMD64")
        .Set(KeyPath.MachineEnvironment, "TEMP", @"%SystemRoot%\TEMP", RegistryType.ExpandSz)
        .Set(KeyPath.MachineEnvironment, "windir", "%SystemRoot%", RegistryType.ExpandSz)
        .Set(CurrentVersion, "ProgramFilesDir", @"C:\Program Files")
        .Set(CurrentVersion, "ProgramFilesDir (x86)", @"C:\Program Files (x86)")
        .Set(CurrentVersion, "ProgramW6432Dir", @"C:\Program Files")
        .Set(CurrentVersion, "CommonFilesDir", @"C:\Program Files\Common Files")
        .Set(CurrentVersion, "CommonFilesDir (x86)", @"C:\Program Files (x86)\Common Files")
        .Set(CurrentVersion, "CommonW6432Dir", @"C:\Program Files\Common Files")
        .Set(ProfileList, "ProfilesDirectory", @"%SystemDrive%\Users", RegistryType.ExpandSz)
        .Set(ProfileList, "ProgramData", @"%SystemDrive%\ProgramData", RegistryType.ExpandSz)
        .Set(ProfileList, "Public", @"%SystemDrive%\Users\Public", RegistryType.ExpandSz);
}
