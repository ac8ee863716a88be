using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Rules;
using PathFleet.Inventory.Hosts;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.History;

namespace PathFleet.Audit.History;

internal enum FolderTurn
{
    Opened,
    Closed,
    Waived,

    /// <summary>The policy or the rules changed, or the folder could no longer be read.</summary>
    Withdrawn,
}

/// <summary>A <c>writable-folder</c> finding began or ended.</summary>
/// <param name="At">When it was seen; drift happened at some time since the scan before.</param>
/// <param name="Cause">Null when the host did not change.</param>
internal sealed record FolderEvent(string Folder, FolderTurn Turn, DateTimeOffset At, StepCause? Cause, long? ChangeId);

/// <param name="Items">The edits of PATH, a page at a time.</param>
/// <param name="WritableFolders">The latest 200, newest first.</param>
internal sealed record Timeline(IReadOnlyList<TimelineStep> Items, int Total, IReadOnlyList<FolderEvent> WritableFolders);

/// <summary>When a host's folders became writable and were closed, and by what.</summary>
internal sealed class FolderHistory(FleetDbContext db, HostSelector selector)
{
    private const int MostEvents = 200;

    /// <summary>Newest first.</summary>
    public async Task<IReadOnlyList<FolderEvent>> EventsAsync(string name, CancellationToken cancellationToken)
    {
        var host = await selector.GetAsync(name, cancellationToken);

        // Apart, since the open and the closed have an index each.
        var all = db.FindingSpans.AsNoTracking().Where(span => span.HostId == host.Id && span.Rule == RuleIds.WritableFolder);
        var spans = await all.Where(span => span.ClosedAt == null).ToListAsync(cancellationToken);
        spans.AddRange(await all.Where(span => span.ClosedAt != null).ToListAsync(cancellationToken));
        var firstRead = await db.Snapshots.Where(snapshot => snapshot.HostId == host.Id).OrderBy(snapshot => snapshot.Id)
            .Select(snapshot => snapshot.TakenAt).FirstOrDefaultAsync(cancellationToken);
        var ids = spans.SelectMany(span => new[] { span.OpenedByChangeId, span.ChangeId }).OfType<long>().Distinct().ToArray();
        var undos = await db.Changes.Where(change => EF.Parameter(ids).Contains(change.Id) && change.Origin == ChangeOrigin.Undo)
            .Select(change => change.Id).ToHashSetAsync(cancellationToken);
        return [.. spans.OrderBy(span => span.Id).SelectMany(Events).Reverse().OrderByDescending(item => item.At).Take(MostEvents)];

        IEnumerable<FolderEvent> Events(FindingSpan span)
        {
            var folder = span.Subject ?? "";
            var opening = span.OpenedByChangeId switch
            {
                { } id => undos.Contains(id) ? StepCause.Change : StepCause.Rollback,
                null => span.OpenedAt <= firstRead ? StepCause.FirstSeen : StepCause.Drift,
            };
            yield return new FolderEvent(folder, FolderTurn.Opened, span.OpenedAt, opening, span.OpenedByChangeId);
            if (span.ClosedAt is not { } closedAt)
            {
                yield break;
            }

            var closing = span.ChangeId is { } by ? (undos.Contains(by) ? StepCause.Rollback : StepCause.Change) : StepCause.Drift;
            yield return span.Ending == FindingEnding.Fixed
                ? new FolderEvent(folder, FolderTurn.Closed, closedAt, closing, span.ChangeId)
                : new FolderEvent(
                    folder, span.Ending == FindingEnding.Waived ? FolderTurn.Waived : FolderTurn.Withdrawn, closedAt, null, null);
        }
    }
}
