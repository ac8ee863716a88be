using System.Globalization;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>CPU time from Linux's /proc, which unlike the framework counts children that have ended.</summary>
internal static class ProcessCpu
{
    private const double TicksInASecond = 100;

    /// <summary>Of a process and its children that have ended: utime, stime, cutime and cstime.</summary>
    public static TimeSpan Of(int processId) => TimeSpan.FromSeconds(Stat(processId).Skip(11).Take(4).Sum(Number) / TicksInASecond);

    /// <summary>Of servers, with the workers that they have running.</summary>
    public static TimeSpan WithWorkers(IReadOnlyCollection<int> processIds) => Directory.GetDirectories("/proc")
        .Select(folder => int.TryParse(Path.GetFileName(folder), out var id) ? id : 0)
        .Where(id => processIds.Contains(id) || (Stat(id) is [_, var parent, ..] && processIds.Contains((int)Number(parent))))
        .Aggregate(TimeSpan.Zero, (sum, id) => sum + Of(id));

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The fields after the name; none once the process has gone.</summary>
    private static string[] Stat(int processId)
    {
        try
        {
            return File.ReadAllText($"/proc/{processId}/stat").Split(") ")[^1].Split(' ');
        }
        catch (IOException)
        {
            return [];
        }
    }
}
