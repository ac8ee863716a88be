using PathFleet.Remote;
using PathFleet.Remote.Demo;

namespace PathFleet.Tests.Audit.Reports;

/// <summary>Hosts with a fault for every report, for tests that change no host.</summary>
public sealed class MixedFleet : ScannedFleet
{
    /// <summary>Entries that would be markup, a formula or a new line to a careless reader.</summary>
    internal static readonly string[] HostileEntries = ["<img src=x onerror=alert(1)>", "=cmd|' /C calc'!A0", "C:\\one\r\n@SUM(1)", @"C:\Büro, Ost"];

    internal override void Build(SimulatedFleet fleet)
    {
        fleet.Add("web-1").Install(@"C:\Agent", "agent.exe");
        fleet.Add("web-2").Install(@"C:\Agent", "agent.exe");
        fleet.Add("web-3").Install(@"C:\Agent", "agent.exe").AppendPath(@"c:\agent\", @"C:\AGENT", @"C:\Gone");
        fleet.Add("web-4").AppendPath(@"c:\gone");
        fleet.Add("web-5").AppendPath(@"C:\Agent");
        fleet.Add("app-1").Install(@"C:\Jdk17", "java.exe", "jvm.dll").Install(@"C:\Jdk8", "java.exe").AppendPath(@"C:\Gone");
        fleet.Add("app-2").Install(@"C:\Jdk8", "java.exe").SetAcl(@"C:\Jdk8", SimulatedAcls.UsersCanAddFiles);
        fleet.Add("app-3").AppendPath(@"\\files\bin").Install(@"C:\Jdk8", "java.exe");
        fleet.Add("app-4").Install(@"C:\Both", "java.exe", "java.cmd");
        fleet.Add("app-5").Install(@"C:\Both", "java.exe", "java.cmd").SetVariable("PATHEXT", ".CMD;.EXE");
        fleet.Add("odd-long").Install($@"C:\{new string('a', 200)}\{new string('b', 200)}").AppendPath([.. Enumerable.Repeat($@"C:\{new string('a', 200)}", 10)]);
        fleet.Add("odd-pathext").SetVariable("PATHEXT", ".BAT");
        fleet.Add("odd-text").AppendPath(HostileEntries);
        fleet.Add("odd-dead").Failure = HostErrorKind.Unreachable;
        fleet.Add("odd-removed").AppendPath(@"C:\Gone");
    }

    internal override async Task AfterFirstScanAsync()
    {
        (await Api.SendAsync(HttpMethod.Delete, "hosts/odd-removed")).Success();
        Hosts["web-4"].Failure = HostErrorKind.Timeout;
        Hosts["app-2"].Install(@"C:\Later", "later.exe");
        await ScanAsync();
    }
}

[CollectionDefinition]
public sealed class OnMixedFleet : ICollectionFixture<MixedFleet>;
