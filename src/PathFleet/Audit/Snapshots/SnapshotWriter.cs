using PathFleet.Audit.Content;
using PathFleet.Audit.Drift;
using PathFleet.Audit.Findings;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Snapshots;

/// <summary>Takes a snapshot of each host that differs from its last, and brings its state up to date in memory.</summary>
internal sealed class SnapshotWriter(
    FleetDbContext db, ObservationStore observations, HostAudits audits, DriftWatch drift, AlarmMending mending)
{
    /// <param name="sightings">At most one for each host.</param>
    /// <returns>The hosts whose PATH differed from their last snapshot's.</returns>
    public async Task<List<long>> WriteAsync(List<Sighting> sightings, CancellationToken cancellationToken)
    {
        var ids = await observations.SaveAsync(sightings.ConvertAll(sighting => sighting.Content), cancellationToken);
        var differing = sightings.FindAll(sighting => sighting.State.ObservationId != ids[sighting.Content.Hash]);
        var changed = differing.FindAll(sighting => sighting.State.SnapshotId is not null && sighting.State.PathHash != sighting.Content.PathHash);
        changed.ForEach(sighting => sighting.State.EarlierSnapshotId = sighting.Cause is null ? sighting.State.SnapshotId : null);

        var snapshotIds = await db.InsertRowsAsync(differing.ConvertAll(sighting => ToSnapshot(sighting, ids[sighting.Content.Hash])), cancellationToken);
        foreach (var ((state, content, _, _), snapshotId) in differing.Zip(snapshotIds))
        {
            (state.SnapshotId, state.ObservationId, state.PathHash, state.StandardHash) = (snapshotId, ids[content.Hash], content.PathHash, null);
            (state.Length, state.ExpandedLength, state.EntryCount) = (content.Analysis.Length, content.Analysis.ExpandedLength, content.Analysis.Entries.Count);
        }

        sightings.ForEach(sighting => sighting.State.ListingStamps = sighting.Content.Stamps);
        var subjects = sightings.ConvertAll(sighting =>
            new AuditSubject(sighting.State, () => sighting.Content.Analysis, sighting.At, sighting.Cause?.ChangeId));
        await audits.UpdateAsync(subjects, cancellationToken);
        await drift.RaiseAlarmsAsync([.. changed.Where(sighting => sighting.Cause is null).Select(sighting => sighting.State)], cancellationToken);
        await mending.UpdateAsync(changed.ConvertAll(sighting => sighting.State.HostId), cancellationToken);
        return changed.ConvertAll(sighting => sighting.State.HostId);
    }

    private static Snapshot ToSnapshot(Sighting sighting, long observationId) => new()
    {
        HostId = sighting.State.HostId,
        ObservationId = observationId,
        TakenAt = sighting.At,
        PathHash = sighting.Content.PathHash,
        PathChanged = sighting.State.PathHash != sighting.Content.PathHash,
        ChangeId = sighting.Cause?.ChangeId,
        IsRollback = sighting.Cause?.IsRollback ?? false,
    };
}
