using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Scans;

/// <summary>Starts and cancels scans. A scan is rows in the database, which every node's <see cref="ScanWorker"/> works off.</summary>
internal sealed class ScanControl(
    FleetDbContext db, HostSelector selector, ScanNews news, ActivityLog activity, Workers workers, TimeProvider time)
{
    /// <summary>Held by whoever changes a scan or its hosts' rows.</summary>
    public const string Lock = "scans";

    private const int NamesShown = 3;

    public static string Describe(HostSelection selection) =>
        selection.All == true ? "All hosts" : string.Join("; ", new[] { Some("", selection.Hosts), Some("tag ", selection.Tags) }.OfType<string>());

    public Task<ScanSummary> StartAsync(Actor actor, HostSelection selection, CancellationToken cancellationToken) =>
        StartAsync(actor, selection, isFull: false, cancellationToken);

    public async Task<ScanSummary> StartAsync(Actor actor, HostSelection selection, bool isFull, CancellationToken cancellationToken)
    {
        var hosts = await selector.SelectAsync(selection, cancellationToken);
        var scan = await db.WriteAsync(() => AddAsync(actor, hosts, Describe(selection), schedule: null, cancellationToken, isFull), cancellationToken)
            ?? throw Refusal.BadInput("The selection holds no host.");
        await workers.WakeAsync<ScanWorker>();
        return ScanSummary.Of(scan);
    }

    /// <summary>Starts a scan of the hosts that failed in an earlier one.</summary>
    public async Task<ScanSummary> RetryAsync(Actor actor, long id, CancellationToken cancellationToken)
    {
        await FindAsync(id, cancellationToken);
        var hosts = db.ActiveHosts.Where(host => db.ScanHosts.Any(row => row.ScanId == id && row.HostId == host.Id && row.State == ScanHostState.Failed));
        var scan = await db.WriteAsync(() => AddAsync(actor, hosts, $"Hosts that failed in scan {id}", schedule: null, cancellationToken), cancellationToken)
            ?? throw Refusal.Conflict($"Scan {id} has no failed host.");
        await workers.WakeAsync<ScanWorker>();
        return ScanSummary.Of(scan);
    }

    /// <summary>Call inside a transaction. Null, and no scan, when there is no host.</summary>
    public async Task<Scan?> AddAsync(
        Actor actor, IQueryable<FleetHost> hosts, string targets, string? schedule, CancellationToken cancellationToken, bool isFull = false)
    {
        var ids = await hosts.Select(host => host.Id).OrderBy(id => id).ToListAsync(cancellationToken);
        if (ids.Count == 0)
        {
            return null;
        }

        var scan = db.Scans.Add(new Scan { Targets = targets, IsFull = isFull, StartedBy = actor.Name, Schedule = schedule, StartedAt = time.GetUtcNow(), Total = ids.Count }).Entity;
        await db.SaveChangesAsync(cancellationToken);
        var sql = $$"""
            INSERT INTO "ScanHosts" ("ScanId", "HostId", "State", "PathChanged")
            SELECT {0}, CAST(value AS bigint), '{{nameof(ScanHostState.Pending)}}', false
            FROM {{(db.Database.IsSqlite() ? "json_each({1})" : "jsonb_array_elements_text(CAST({1} AS jsonb))")}}
            """;
        await db.Database.ExecuteSqlRawAsync(sql, [scan.Id, JsonSerializer.Serialize(ids)], cancellationToken);
        activity.Record(actor, "scan.started", $"{scan.Id}", $"{targets} ({ids.Count})");
        return scan;
    }

    /// <summary>What has been read is kept. Cancelling twice changes nothing.</summary>
    public Task<ScanSummary> CancelAsync(Actor actor, long id, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(Lock, cancellationToken);
            var scan = await FindAsync(id, cancellationToken);
            if (scan.State == ScanState.Running)
            {
                (scan.State, scan.FinishedAt) = (ScanState.Cancelled, time.GetUtcNow());
                await db.ScanHosts.Where(row => row.ScanId == id && row.State == ScanHostState.Pending)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.State, ScanHostState.Skipped), cancellationToken);
                activity.Record(actor, "scan.cancelled", $"{id}", $"After {scan.Done} of {scan.Total} hosts");
                await news.AnnounceAsync(scan, cancellationToken);
            }

            return scan.State == ScanState.Cancelled ? ScanSummary.Of(scan) : throw Refusal.Conflict($"Scan {id} has already completed.");
        },
        cancellationToken);

    private static string? Some(string prefix, IReadOnlyList<string>? names) => names is not { Count: > 0 }
        ? null
        : prefix + string.Join(", ", names.Take(NamesShown).Select(ItemName.Key)) + (names.Count > NamesShown ? $" and {names.Count - NamesShown} more" : "");

    private async Task<Scan> FindAsync(long id, CancellationToken cancellationToken) =>
        await db.Scans.SingleOrDefaultAsync(scan => scan.Id == id, cancellationToken) ?? throw Refusal.NotFound($"There is no scan {id}.");
}
