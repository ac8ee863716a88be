using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Platform.Api;
using PathFleet.Storage;

namespace PathFleet.Audit.Snapshots;

/// <param name="ChangeId">The change whose write this shows; null for drift.</param>
internal sealed record HostSnapshot(long Id, long HostId, string Host, DateTimeOffset TakenAt, long? ChangeId, HostObservation Observation)
{
    public PathAnalysis Analysis => field ??= PathAnalysis.Of(Observation);
}

internal sealed class SnapshotReader(FleetDbContext db, ObservationStore observations)
{
    public async Task<HostSnapshot> GetAsync(long id, CancellationToken cancellationToken) =>
        await db.Snapshots.AsNoTracking().Include(snapshot => snapshot.Host).SingleOrDefaultAsync(snapshot => snapshot.Id == id, cancellationToken) is { } row
        && (await observations.LoadAsync([row.ObservationId], cancellationToken)).TryGetValue(row.ObservationId, out var observation)
            ? new HostSnapshot(row.Id, row.HostId, row.Host!.Name, row.TakenAt, row.ChangeId, observation)
            : throw Refusal.NotFound($"There is no snapshot {id}.");
}
