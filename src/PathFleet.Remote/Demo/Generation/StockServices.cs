namespace PathFleet.Remote.Demo.Generation;

/// <summary>The services that a server of each role runs. Two of them find a DLL only through PATH.</summary>
internal static class StockServices
{
    private const string Svchost = @"C:\Windows\System32\svchost.exe";

    public static void Install(SimulatedHost host, string role)
    {
        host.AddProgram(Svchost, "10.0.20348.1").AddService("EventLog", Svchost).AddService("LanmanServer", Svchost);
        switch (role)
        {
            case "web":
                host.AddService("W3SVC", Svchost);
                break;
            case "app":
                host.AddService("Tomcat9", $@"{Software.Tomcat.Folder}\Tomcat9.exe");
                break;
            case "erp":
                Add(host, "ErpBatch", @"D:\erp\bin\erpbatch.exe", "oci.dll");
                Add(host, "ErpReports", @"D:\erp\bin\erpreports.exe", "jli.dll");
                break;
            case "file" or "sql":
                host.AddService("nsrexecd", $@"{Software.NetWorker.Folder}\nsrexecd.exe");
                break;
        }
    }

    private static void Add(SimulatedHost host, string name, string program, string dll) =>
        host.AddProgram(program, "4.2.0", bits: 64, "kernel32.dll", dll).AddService(name, program);
}
