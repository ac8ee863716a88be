using PathFleet.Core.Paths;

namespace PathFleet.Remote.Demo;

/// <summary>The parts of a fresh, locked-down Windows Server that an audit looks at.</summary>
internal static class StockHost
{
    public static KeyPath WindowsNt { get; } = KeyPath.Machine(@"SOFTWARE\Microsoft\Windows NT\CurrentVersion");

    public static KeyPath ProfileList { get; } = WindowsNt.Child("ProfileList");

    public static KeyPath ClusterService { get; } = KeyPath.Machine(@"SYSTEM\CurrentControlSet\Services\ClusSvc");

    public static SimulatedHost Create()
    {
        var host = new SimulatedHost("stock", SimulatedRegistry.Empty, SimulatedDrives.Empty);
        AddRegistry(host);
        return host
            .AddFolder(@"C:\Windows", "explorer.exe", "notepad.exe", "regedit.exe")
            .AddFolder(@"C:\Windows\System32", "cmd.exe", "curl.exe", "find.exe", "kernel32.dll", "more.com", "sort.exe", "tar.exe", "where.exe", "whoami.exe")
            .AddFolder(@"C:\Windows\System32\Wbem", "WMIC.exe")
            .AddFolder(@"C:\Windows\System32\WindowsPowerShell\v1.0", "powershell.exe")
            .AddFolder(@"C:\Windows\System32\OpenSSH", "scp.exe", "ssh.exe")
            .AddFolder(@"C:\Program Files\Common Files")
            .AddFolder(@"C:\Program Files (x86)\Common Files")
            .AddFolder(@"C:\ProgramData")
            .AddFolder(@"C:\Users\Public")
            .SetShortName(@"C:\Program Files", "PROGRA~1")
            .SetShortName(@"C:\Program Files (x86)", "PROGRA~2");
    }

    private static void AddRegistry(SimulatedHost host)
    {
        var windows = KeyPath.Machine(@"SOFTWARE\Microsoft\Windows\CurrentVersion");
        host.SetPath(SimulatedHost.StockPath)
            .SetVariable("PATHEXT", ".COM;.EXE;.BAT;.CMD;.VBS;.VBE;.JS;.JSE;.WSF;.WSH;.MSC")
            .SetVariable("ComSpec", @"%SystemRoot%\system32\cmd.exe", RegistryType.ExpandSz)
            .SetVariable("OS", "Windows_NT")
            .SetVariable("TEMP", @"%SystemRoot%\TEMP", RegistryType.ExpandSz)
            .SetVariable("USERNAME", "SYSTEM")
            .SetVariable("windir", "%SystemRoot%", RegistryType.ExpandSz)
            .SetValue(WindowsNt, "SystemRoot", @"C:\Windows")
            .SetValue(ProfileList, "ProfilesDirectory", @"%SystemDrive%\Users", RegistryType.ExpandSz)
            .SetValue(ProfileList, "ProgramData", @"%SystemDrive%\ProgramData", RegistryType.ExpandSz)
            .SetValue(ProfileList, "Public", @"%SystemDrive%\Users\Public", RegistryType.ExpandSz)
            .SetValue(windows, "ProgramFilesDir", @"C:\Program Files")
            .SetValue(windows, "ProgramFilesDir (x86)", @"C:\Program Files (x86)")
            .SetValue(windows, "ProgramW6432Dir", @"C:\Program Files")
            .SetValue(windows, "CommonFilesDir", @"C:\Program Files\Common Files")
            .SetValue(windows, "CommonFilesDir (x86)", @"C:\Program Files (x86)\Common Files")
            .SetValue(windows, "CommonW6432Dir", @"C:\Program Files\Common Files");
        foreach (var hive in (string[])[".DEFAULT", "S-1-5-18", "S-1-5-19", "S-1-5-20"])
        {
            host.AddKey(KeyPath.UserEnvironment(hive));
        }
    }
}
