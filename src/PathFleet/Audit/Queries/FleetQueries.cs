using PathFleet.Storage;
using PathFleet.Storage.History;
using PathFleet.Storage.Hosts;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Queries;

/// <summary>A list of findings or an observation, with the number of hosts that share it.</summary>
internal sealed class SharedRow
{
    public long Id { get; init; }

    public int Hosts { get; init; }
}

/// <summary>What reports and fleet views start from. Counting by shared content keeps the work in step with how varied a fleet is, not how large.</summary>
internal static class FleetQueries
{
    /// <param name="search">Text that the name must contain.</param>
    public static IQueryable<FleetHost> ChosenHosts(this FleetDbContext db, string? tag = null, string? name = null, string? search = null)
    {
        var hosts = Normalise(name) is { } key ? db.ActiveHosts.Where(host => host.Name == key) : db.ActiveHosts;
        hosts = Normalise(search) is { } part ? hosts.Where(host => host.Name.Contains(part)) : hosts;
        return Normalise(tag) is { } tagName ? hosts.Where(host => db.HostTags.Where(row => row.Tag == tagName).Select(row => row.HostId).Contains(host.Id)) : hosts;
    }

    /// <summary>The states of the chosen hosts that have been read at least once. There is no join, so that counting needs only an index.</summary>
    public static IQueryable<HostState> ReadHosts(this FleetDbContext db, string? tag = null, string? name = null, string? search = null)
    {
        var read = db.HostStates.Where(state => state.ObservationId != null);
        var removed = db.Hosts.Where(host => host.RemovedAt != null).Select(host => host.Id);
        var chosen = db.ChosenHosts(tag, name, search).Select(host => host.Id);
        return Normalise(tag + name + search) is null ? read.Where(state => !removed.Contains(state.HostId)) : read.Where(state => chosen.Contains(state.HostId));
    }

    /// <summary>Those of removed hosts too.</summary>
    public static IQueryable<Alarm> OpenAlarms(this FleetDbContext db) =>
        db.Alarms.Where(alarm => alarm.AcknowledgedAt == null && alarm.MendedAt == null);

    public static IQueryable<long> AlarmedHostIds(this FleetDbContext db) => db.OpenAlarms().Select(alarm => alarm.HostId);

    public static IQueryable<SharedRow> Audits(this IQueryable<HostState> hosts) =>
        hosts.Where(state => state.AuditId != null).GroupBy(state => state.AuditId).Select(audit => new SharedRow { Id = audit.Key!.Value, Hosts = audit.Count() });

    public static IQueryable<SharedRow> Observations(this IQueryable<HostState> hosts) =>
        hosts.GroupBy(state => state.ObservationId).Select(observation => new SharedRow { Id = observation.Key!.Value, Hosts = observation.Count() });

    private static string? Normalise(string? name) => string.IsNullOrWhiteSpace(name) ? null : name.Trim().ToLowerInvariant().ToStorable();
}
