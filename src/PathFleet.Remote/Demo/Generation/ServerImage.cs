using System.Collections.Concurrent;

namespace PathFleet.Remote.Demo.Generation;

/// <summary>What a server of one role and age looked like on the day it was built. Hosts start as copies of it.</summary>
internal sealed record ServerImage(string Role, int WindowsVersion, bool IsClusterNode)
{
    private const string OpenSsh = @"%SYSTEMROOT%\System32\OpenSSH\";
    private static readonly ConcurrentDictionary<ServerImage, SimulatedHost> Built = new();

    public static ServerImage Pick(Dice dice)
    {
        var role = dice.Pick("role", ("web", 27), ("app", 22), ("file", 14), ("sql", 12), ("rds", 10), ("erp", 6), ("build", 5), ("dc", 4));
        var version = dice.Pick("windows", (2022, 55), (2019, 25), (2016, 10), (2025, 10));
        return new ServerImage(role, version, role == "sql" && dice.Chance("cluster", 30));
    }

    public SimulatedHost Deploy(string name) => Built.GetOrAdd(this, image => image.Build()).Copy(name);

    private SimulatedHost Build()
    {
        var host = Software.System32.Unpack(new SimulatedHost("image")).SetAcl(@"C:\", SimulatedAcls.UsersCanAddFolders).AddFolder(@"D:\");
        if (WindowsVersion == 2016)
        {
            host.Delete(@"C:\Windows\System32\OpenSSH").SetPath(SimulatedHost.StockPath.Replace($";{OpenSsh}", "", StringComparison.Ordinal));
        }

        foreach (var package in Packages().Prepend(Software.Puppet))
        {
            package.Install(host);
        }

        StockServices.Install(host, Role);
        if (Role is "sql" or "build")
        {
            host.SetShortName(@"C:\Program Files\Microsoft SQL Server", "MICROS~1").SetShortName(@"C:\Program Files (x86)\Windows Kits", "WI3CF2~1");
        }

        // S: is the clustered disk, which a node has only while it holds the role.
        return IsClusterNode ? host.JoinCluster().AppendPath(@"S:\MSSQL\Tools") : host;
    }

    private Package[] Packages() => Role switch
    {
        "web" => [Software.WebPlatform, Software.Dotnet, Software.PowerShell],
        "app" => [WindowsVersion switch { 2016 => Software.Java11, 2025 => Software.Java21, _ => Software.Java17 }, Software.Tomcat],
        "file" => [Software.NetWorker],
        "sql" => [.. WindowsVersion < 2022 ? Software.SqlServer2019 : Software.SqlServer2022, Software.NetWorker],
        "rds" => [.. Software.Citrix, Software.OracleClient, Software.Dotnet],
        "erp" => [Software.OracleClient, Software.Java11, Software.NetWorker],
        "build" => Software.BuildTools,
        _ => [],
    };
}
