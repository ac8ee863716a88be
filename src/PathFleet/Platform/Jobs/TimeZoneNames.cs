using TimeZoneConverter;

namespace PathFleet.Platform.Jobs;

/// <summary>
/// Finds a time zone by its IANA or its Windows name on any system, so that a script or a database can move between them.
/// The framework does this only with ICU, which older Windows Servers and slim containers lack.
/// </summary>
internal static class TimeZoneNames
{
    // Quartz looks a stored trigger's zone up by itself, and its resolvers are for the whole process.
    private static readonly Lazy<IDisposable> QuartzResolver = new(() => Quartz.TimeZones.AddResolver(Find));

    public static TimeZoneInfo? Find(string name) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) || TZConvert.TryGetTimeZoneInfo(name, out zone) ? zone : null;

    public static void ShareWithQuartz() => _ = QuartzResolver.Value;
}
