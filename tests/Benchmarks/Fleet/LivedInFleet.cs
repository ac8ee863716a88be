using System.Collections.Concurrent;
using System.Globalization;
using PathFleet.Core.Observations;
using PathFleet.Remote;
using PathFleet.Remote.Demo;

namespace PathFleet.Benchmarks.Fleet;

/// <summary>The demo's hosts after years of use, so that no two are alike. All follows from a host's number and the day.</summary>
/// <param name="day">Today, counted from the first scan.</param>
internal sealed class LivedInFleet(Func<int> day)
{
    private const string Domain = "S-1-5-21-1004336348-1177238915-682003330";
    private const string StoreApps = @"%USERPROFILE%\AppData\Local\Microsoft\WindowsApps;";
    private const int SystemFiles = 3000;
    private const int DaysInMonth = 30;

    private static readonly string[] Tools = "cmd.exe curl.exe find.exe kernel32.dll more.com sort.exe svchost.exe tar.exe where.exe whoami.exe".Split(' ');

    private readonly ConcurrentDictionary<(string Windows, int Month, int Hardware), string[]> _system32 = new();

    /// <summary>Without those that reject the logon, which could suspend the one credential.</summary>
    public static IEnumerable<DemoHost> Hosts(int count) =>
        Enumerable.Range(0, int.MaxValue).Select(new DemoFleet(1, new DemoJournal(""), TimeProvider.System).Describe)
            .Where(host => host.Failure != HostErrorKind.LogonFailed)
            .Take(count);

    public DemoFleet Connector(string dataFolder, TimeSpan latency) =>
        new(1, new DemoJournal(Path.Combine(dataFolder, "simulated")), TimeProvider.System) { Latency = latency, Shape = Shape };

    /// <summary>From 0 up to the limit, the same in every process.</summary>
    private static int Pick(int limit, params ReadOnlySpan<int> causes)
    {
        var state = 0UL;
        foreach (var cause in causes)
        {
            state = unchecked((state + (ulong)cause + 1) * 0x9E3779B97F4A7C15);
            state = unchecked((state ^ (state >> 29)) * 0xBF58476D1CE4E5B9);
            state ^= state >> 32;
        }

        return (int)(state % (ulong)limit);
    }

    private static string[] System32((string Windows, int Month, int Hardware) kind) =>
    [
        .. Enumerable.Range(0, SystemFiles).Select(file => $"library{file:0000}.dll")
            .Concat([.. Tools, $"{kind.Windows}.dll", $"update{kind.Month}.dll", $"driver{kind.Hardware}.dll"])
            .Order(StringComparer.OrdinalIgnoreCase),
    ];

    /// <summary>Each host has an account of its own logged on, and on one day in ten an administrator as well.</summary>
    private static void LogUsersOn(SimulatedHost host, int number, int today)
    {
        host.AddUser($"S-1-5-21-{number}-{Pick(int.MaxValue, number)}-7-1001", "agent", StoreApps);
        if (Pick(10, number, today, 1) == 0 && Pick(200, number, today, 2) is var admin)
        {
            host.AddUser($"{Domain}-{5000 + admin}", $"admin{admin}", StoreApps);
        }
    }

    /// <summary>One host in ten runs an application that no other has, and gets a new release twice a year. A third leave the last one on PATH.</summary>
    private static void InstallOwnApplication(SimulatedHost host, int number, int today)
    {
        if (Pick(10, number, 3) != 0)
        {
            return;
        }

        var release = 2 + ((today + Pick(180, number, 4)) / 180);
        host.Install($@"D:\Apps\app{number}\{release}.0\bin", $"app{number}.exe", "common.dll");
        if (Pick(3, number, 5) == 0)
        {
            host.AppendPath($@"D:\Apps\app{number}\{release - 1}.0\bin");
        }
    }

    private void Shape(SimulatedHost host, DemoHost story)
    {
        var number = int.Parse(story.Name.Split('.')[0].Split('-')[^1], CultureInfo.InvariantCulture);
        var today = day();

        // Hosts are patched monthly, each on its own day, and are up to half a year behind.
        var month = ((today + Pick(DaysInMonth, number, 6)) / DaysInMonth) + Pick(6, number, 7);
        var files = _system32.GetOrAdd((story.Tags[3], month, Pick(5, number, 8)), System32);
        host.SetListing(@"C:\Windows\System32", new FolderListing(files, Stamp: Pick(int.MaxValue, number, month)));
        if (host.GetValue(KeyPath.MachineEnvironment, "JAVA_HOME") is { } home)
        {
            host.AddProgram($@"{home.Text}\bin\java.exe", $"{home.Text.Split('-')[1][..2]}.0.{10 + (month / 3)}");
        }

        LogUsersOn(host, number, today);
        InstallOwnApplication(host, number, today);
    }
}
