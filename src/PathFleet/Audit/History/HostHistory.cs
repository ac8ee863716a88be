using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Drift;
using PathFleet.Core.History;
using PathFleet.Core.Paths;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.History;

/// <summary>A host's past, worked out from its snapshots.</summary>
internal sealed class HostHistory(FleetDbContext db, HostSelector selector, ObservationStore observations)
{
    /// <summary>Newest first.</summary>
    public async Task<ListReply<SnapshotSummary>> SnapshotsAsync(string name, Paging paging, CancellationToken cancellationToken)
    {
        var host = await selector.GetAsync(name, cancellationToken);
        var page = await paging.ReadAsync(SnapshotsOf(host.Id).OrderByDescending(snapshot => snapshot.Id), cancellationToken);
        var paths = await PathsAsync(page.Items, cancellationToken);
        var items = page.Items.Select((snapshot, index) => new SnapshotSummary(
            snapshot.Id,
            snapshot.TakenAt,
            paths[snapshot.ObservationId]?.Text,
            paths[snapshot.ObservationId]?.TypeName,
            snapshot.PathChanged,
            TimelineStep.CauseOf(snapshot, isFirst: paging.Skip() + index == page.Total - 1),
            snapshot.ChangeId));
        return new([.. items], page.Total);
    }

    /// <summary>Newest first.</summary>
    public async Task<ListReply<TimelineStep>> TimelineAsync(string name, Paging paging, CancellationToken cancellationToken)
    {
        var host = await selector.GetAsync(name, cancellationToken);
        var edits = await EditsAsync(host.Id, cancellationToken);
        var page = paging.Slice([.. edits.Select((snapshot, index) => (Now: snapshot, Earlier: edits.ElementAtOrDefault(index - 1))).Reverse()]);
        var paths = await PathsAsync(page.Items.SelectMany(step => new[] { step.Now, step.Earlier }).OfType<Snapshot>(), cancellationToken);
        var alarms = (await db.Alarms.AsNoTracking().Where(alarm => alarm.HostId == host.Id).ToListAsync(cancellationToken))
            .ToLookup(alarm => alarm.SnapshotId, alarm => AlarmView.Of(alarm, host.Name));
        return new([.. page.Items.Select(step => Describe(step.Now, step.Earlier))], page.Total);

        TimelineStep Describe(Snapshot now, Snapshot? earlier)
        {
            var (before, after) = (earlier is null ? null : paths[earlier.ObservationId], paths[now.ObservationId]);
            var diff = PathDiff.Between(before, after);
            var cause = TimelineStep.CauseOf(now, isFirst: earlier is null);
            return new(now.Id, earlier?.Id, now.TakenAt, cause, now.ChangeId, diff.Added, diff.Removed, diff.Moved, diff.TypeBefore, diff.TypeAfter, [.. alarms[now.Id]], before, after);
        }
    }

    /// <summary>For each entry of the present PATH, in order, when the host first had that folder, however it was spelled.</summary>
    public async Task<IReadOnlyList<EntryAge>> FirstSeenAsync(string name, CancellationToken cancellationToken)
    {
        var edits = await EditsAsync((await selector.GetAsync(name, cancellationToken)).Id, cancellationToken);
        var paths = await PathsAsync(edits, cancellationToken);
        var first = edits.SelectMany(EntriesOf, (snapshot, entry) => (Entry: entry, Snapshot: snapshot))
            .DistinctBy(seen => seen.Entry)
            .GroupBy(seen => FolderKey.Of(seen.Entry))
            .SelectMany(folder => folder, (folder, seen) => (seen.Entry, folder.First().Snapshot))
            .ToDictionary();
        return [.. edits.TakeLast(1).SelectMany(EntriesOf).Select(entry => new EntryAge(entry, first[entry].TakenAt, first[entry] == edits[0]))];

        IEnumerable<string> EntriesOf(Snapshot snapshot) => paths[snapshot.ObservationId] is { IsString: true } path ? PathText.Entries(path.Text) : [];
    }

    private IQueryable<Snapshot> SnapshotsOf(long hostId) => db.Snapshots.AsNoTracking().Where(snapshot => snapshot.HostId == hostId);

    private Task<List<Snapshot>> EditsAsync(long hostId, CancellationToken cancellationToken) =>
        SnapshotsOf(hostId).Where(snapshot => snapshot.PathChanged).OrderBy(snapshot => snapshot.Id).ToListAsync(cancellationToken);

    private Task<Dictionary<long, StoredValue?>> PathsAsync(IEnumerable<Snapshot> snapshots, CancellationToken cancellationToken) =>
        observations.LoadPathsAsync(snapshots.Select(snapshot => snapshot.ObservationId), cancellationToken);
}
