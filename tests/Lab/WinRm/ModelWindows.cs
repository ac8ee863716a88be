using PathFleet.Core.Paths;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>The machine behind a <see cref="WinRmHost"/>, which starts as <see cref="StockWindows"/>.</summary>
public sealed class ModelWindows
{
    public ModelWindows()
    {
        Registry.CreateKey(new KeyPath(Hive.Users, ".DEFAULT"));
        Registry.Set(KeyPath.MachineEnvironment, "Path", StockWindows.Path, RegistryType.ExpandSz);
        Registry.Set(KeyPath.MachineEnvironment, "PATHEXT", StockWindows.PathExt);
        Registry.Set(KeyPath.MachineEnvironment, "windir", "%SystemRoot%", RegistryType.ExpandSz);
        Registry.Set(KeyPath.Machine(@"SOFTWARE\Microsoft\Windows NT\CurrentVersion"), "SystemRoot", @"C:\Windows");
        Registry.Set(StockWindows.CurrentVersion, "ProgramFilesDir", @"C:\Program Files");
        Registry.Set(StockWindows.ProfileList, "ProgramData", @"%SystemDrive%\ProgramData", RegistryType.ExpandSz);
        StockWindows.Folders.ToList().ForEach(folder => Disk.Folder(folder));
        StockWindows.Files.ToList().ForEach(file => Disk.File(file));
        Disk.Folder(@"C:\Program Files").ShortName = "PROGRA~2";
    }

    public ModelRegistry Registry { get; } = new();

    public ModelDisk Disk { get; } = new();

    /// <summary>Account names, as <c>DOMAIN\name</c>, by SID.</summary>
    public Dictionary<string, string> Accounts { get; } = [];

    public DateTimeOffset StartedAt { get; set; } = new(2025, 3, 1, 6, 30, 0, TimeSpan.FromHours(-8));

    /// <summary>A null start time makes a stopped service.</summary>
    public List<(string Name, DateTimeOffset? StartedAt)> Services { get; } = [];

    /// <summary>How often a getter has handed out a REG_EXPAND_SZ value, expanded.</summary>
    public int ExpandedReads { get; internal set; }

    /// <summary>Where Win32_Environment cuts a value short. No such limit is documented, and none is ruled out.</summary>
    public int LongestVariable { get; set; } = int.MaxValue;

    /// <summary>How many values a query may offer for one property before WMI refuses it as too complex.</summary>
    public int MostAlternatives { get; set; } = int.MaxValue;

    public StoredValue? Path => Registry.Get(KeyPath.MachineEnvironment, "Path");

    public void SetPath(string text) => Registry.Set(KeyPath.MachineEnvironment, "Path", text, RegistryType.ExpandSz);

    public void AddUser(string sid, string account, string path)
    {
        Accounts[sid] = account;
        Registry.Set(KeyPath.UserEnvironment(sid), "Path", path, RegistryType.ExpandSz);
        Registry.Set(StockWindows.ProfileList.Child(sid), "ProfileImagePath", $@"C:\Users\{account.Split('\\')[^1]}", RegistryType.ExpandSz);
    }
}
