using Microsoft.EntityFrameworkCore;
using PathFleet.Api;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Snapshots;

/// <param name="ChangeId">The change whose write this shows; null for drift.</param>
internal sealed record HostSnapshot(long Id, long HostId, string Host, DateTimeOffset TakenAt, long? ChangeId, HostObservation Observation)
{
    public PathAnalysis Analysis => field ??= PathAnalysis.Of(Observation);
}

internal sealed class SnapshotReader(FleetDbContext db, ObservationStore observations)
{
    /// <summary>Null when the host has never been read.</summary>
    public Task<HostSnapshot?> LatestAsync(long hostId, CancellationToken cancellationToken) =>
        FirstAsync(db.Snapshots.Where(snapshot => snapshot.HostId == hostId).OrderByDescending(snapshot => snapshot.Id), cancellationToken);

    public async Task<HostSnapshot> GetAsync(long id, CancellationToken cancellationToken) =>
        await FirstAsync(db.Snapshots.Where(snapshot => snapshot.Id == id), cancellationToken) ?? throw Refusal.NotFound($"There is no snapshot {id}.");

    private async Task<HostSnapshot?> FirstAsync(IQueryable<Snapshot> snapshots, CancellationToken cancellationToken) =>
        await snapshots.AsNoTracking().Include(snapshot => snapshot.Host).FirstOrDefaultAsync(cancellationToken) is { } row
        && (await observations.LoadAsync([row.ObservationId], cancellationToken)).TryGetValue(row.ObservationId, out var observation)
            ? new HostSnapshot(row.Id, row.HostId, row.Host!.Name, row.TakenAt, row.ChangeId, observation)
            : null;
}
