using PathFleet.Core.Paths;
using static PathFleet.Remote.Demo.Generation.Software;

namespace PathFleet.Remote.Demo.Generation;

/// <summary>Something that an installer or an administrator has done to a host since it was built.</summary>
/// <param name="Percent">How many of the hosts that it can befall it has.</param>
/// <param name="Roles">Those it can befall; any when there are none.</param>
internal sealed record Mishap(string Name, double Percent, Action<SimulatedHost> Befall, params string[] Roles)
{
    /// <summary>It happened in the last weeks, so that history shows it and an alarm is raised.</summary>
    public bool IsRecent { get; init; }

    /// <summary>It was mended by hand for a while, and then happened again.</summary>
    public bool Returns { get; init; }

    /// <summary>In the order they are applied: those that damage the whole value come late.</summary>
    public static IReadOnlyList<Mishap> All { get; } =
    [
        new("reinstalled agent", 9, host => host.AppendPath($@"{Puppet.Entry}\")),
        new("uninstalled backup agent", 7, host => host.AppendPath(@"C:\Program Files\Veritas\NetBackup\bin\")),
        new("replaced java", 12, host => host.AppendPath(@"C:\Program Files\Java\jre1.8.0_202\bin"), "app", "erp"),
        new("oracle java", 14, host => OracleJava.Install(host), "app", "erp", "rds"),
        new("two oracle clients", 20, host => OldOracleClient.Install(host), "erp", "rds"),
        new("32-bit dotnet", 4, host => Dotnet32.Unpack(host).SetPath(Edit(host, Dotnet.Entry, $"{Dotnet32.Entry};{Dotnet.Entry}")), "web", "build"),
        new("unix tools", 25, host => GitUnixTools.Install(host), "build"),
        new("python 2", 1.5, host => Python2.Install(host)),
        new("tools folder", 3, host => Tools.Install(host)),
        new("scripts folder", 4, host => Scripts.Install(host), "file", "sql"),
        new("node", 8, host => Node.Install(host), "web"),
        new("aws", 5, host => AwsCli.Install(host), "app"),
        new("doubled semicolon", 3, host => host.SetPath(Edit(host, $";{Puppet.Entry}", $";;{Puppet.Entry}"))),
        new("deleted folder", 1.5, host => host.AppendPath(@"C:\Temp\install")),
        new("file as entry", 0.4, host => SevenZip.Unpack(host).AppendPath($@"{SevenZip.Entry}\7z.exe")),
        new("quotes", 0.8, host => SevenZip.Unpack(host).AppendPath($"\"{SevenZip.Entry}\"")),
        new("leading space", 0.6, host => Git.Unpack(host).AppendPath($" {Git.Entry}"), "web", "app"),
        new("pasted from a dialog", 0.2, host => AwsCli.Unpack(host).AppendPath($"\u202A{AwsCli.Entry}"), "web"),
        new("lost semicolon", 0.3, host => Git.Unpack(SevenZip.Unpack(host)).AppendPath(SevenZip.Entry + Git.Entry)),
        new("current folder", 0.3, host => host.AppendPath(".")),
        new("undefined variable", 3, host => host.AppendPath(@"%M2_HOME%\bin"), "app", "build"),
        new("self reference", 0.4, host => host.AppendPath("%PATH%")),
        new("late variable", 0.8, host => SevenZip.Unpack(host).AppendPath(@"%ProgramFiles%\7-Zip")),
        new("share", 5, host => host.SetPath(Edit(host, Puppet.Entry, $@"\\files.demo.test\apps\bin;{Puppet.Entry}")), "rds", "erp"),
        new("mapped drive", 4, host => host.AppendPath(@"X:\apps\bin"), "rds"),
        new("profile folder", 1, host => host.Install(@"C:\Users\admin1\AppData\Roaming\npm", "yarn.cmd")),
        new("agent dropped", 1, host => host.SetPath(Edit(host, $";{Puppet.Entry}", ""))),
        new("pathext", 0.2, host => host.SetVariable("PATHEXT", ".PY;.PYW")),
        new("toolbar", 0.4, host => host.AppendPath(@"C:\Program Files (x86)\Legacy Inventory\agent")) { IsRecent = true, Returns = true },
        new("appended to itself", 12, host => host.AppendPath(host.Path!.Text), "build", "sql"),
        new("runaway script", 4, host => host.AppendPath([.. Enumerable.Range(4100, 70).Select(run => $@"D:\agent\_work\_tool\cache\{run}\x64\bin")]), "build"),
        new("saved as REG_SZ", 0.5, host => host.SetPath(host.Path!.Text, RegistryType.Sz)),
        new("flattened", 0.6, host => host.SetPath(Expanded(host), RegistryType.Sz)) { IsRecent = true },
        new("setx", 5, InstallWithSetx, "build") { IsRecent = true },
        new("wiped", 0.1, host => SevenZip.Unpack(host).SetPath(SevenZip.Entry)) { IsRecent = true },
        new("backed up by a script", 2, host => host
            .SetValue(KeyPath.Backups, "PATH_backup_0", SimulatedHost.StockPath)
            .SetValue(KeyPath.Backups, "PATH_backup_10", $"{SimulatedHost.StockPath};{Puppet.Entry}")),
    ];

    public bool CanBefall(string role) => Roles.Length == 0 || Roles.Contains(role);

    private static void InstallWithSetx(SimulatedHost host)
    {
        Array.ForEach(AndroidSdk, package => package.Install(host));
        var text = Expanded(host);
        host.SetPath(text[..Math.Min(text.Length, WindowsLimits.Setx)], RegistryType.Sz);
    }

    private static string Edit(SimulatedHost host, string text, string with) => host.Path!.Text.Replace(text, with, StringComparison.OrdinalIgnoreCase);

    private static string Expanded(SimulatedHost host) => Edit(host, "%SystemRoot%", @"C:\Windows");
}
