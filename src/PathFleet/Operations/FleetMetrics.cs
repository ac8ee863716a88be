using System.Diagnostics.Metrics;
using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Queries;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Operations;

/// <summary>The fleet's totals as gauges. They come from the database, so every node reports the same.</summary>
internal sealed class FleetMetrics
{
    public const string MeterName = "PathFleet";

    private volatile ILookup<string, Measurement<long>> _readings = Array.Empty<Measurement<long>>().ToLookup(_ => "");

    public FleetMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(MeterName);
        Gauge("hosts", "Hosts by status");
        Gauge("findings", "Findings that are not waived, by severity");
        Gauge("changes", "Changes by state");
        Gauge("alarms.open", "Alarms that are neither mended nor acknowledged");
        Gauge("credentials.suspended", "Credentials suspended after failed logons");
        Gauge("nodes", "Running nodes");
        Gauge("last_reading", "When any host was last read, in Unix time", unit: "s");

        void Gauge(string name, string description, string? unit = null) =>
            meter.CreateObservableGauge($"pathfleet.{name}", () => _readings[name], unit, description);
    }

    /// <summary>Called before each scrape, since a gauge's own callback cannot await.</summary>
    public async Task RefreshAsync(FleetDbContext db, CancellationToken cancellationToken)
    {
        var hosts = await db.Hosts.CountAsync(cancellationToken);
        var scanned = await db.HostStates.GroupBy(state => state.Status)
            .Select(group => new
            {
                Status = group.Key,
                Hosts = group.Count(),
                Errors = group.Sum(state => state.Errors),
                Warnings = group.Sum(state => state.Warnings),
                Infos = group.Sum(state => state.Infos),
            })
            .ToListAsync(cancellationToken);
        var (ok, failed) = (scanned.Find(group => group.Status == HostStatus.Ok)?.Hosts ?? 0, scanned.Find(group => group.Status == HostStatus.Failed)?.Hosts ?? 0);
        var changes = await db.Changes.GroupBy(change => change.State).Select(group => new { group.Key, Count = group.Count() })
            .ToDictionaryAsync(group => group.Key, group => group.Count, cancellationToken);
        var lastReading = await db.HostStates.MaxAsync(state => state.SeenAt, cancellationToken);

        (string Gauge, Measurement<long> Value)[] readings =
        [
            ("hosts", Labelled("status", "new", hosts - ok - failed)),
            ("hosts", Labelled("status", "ok", ok)),
            ("hosts", Labelled("status", "failed", failed)),
            ("findings", Labelled("severity", "error", scanned.Sum(group => group.Errors))),
            ("findings", Labelled("severity", "warning", scanned.Sum(group => group.Warnings))),
            ("findings", Labelled("severity", "info", scanned.Sum(group => group.Infos))),
            .. Enum.GetValues<ChangeState>().Select(state => ("changes", Labelled("state", state.ToKebab(), changes.GetValueOrDefault(state)))),
            ("alarms.open", new(await db.OpenAlarms().CountAsync(cancellationToken))),
            ("credentials.suspended", new(await db.Credentials.CountAsync(credential => credential.SuspendedAt != null, cancellationToken))),
            ("nodes", new(await db.Nodes.CountAsync(cancellationToken))),
            ("last_reading", new(lastReading?.ToUnixTimeSeconds() ?? 0)),
        ];
        _readings = readings.ToLookup(reading => reading.Gauge, reading => reading.Value);
    }

    private static Measurement<long> Labelled(string label, string value, long count) => new(count, KeyValuePair.Create<string, object?>(label, value));
}
