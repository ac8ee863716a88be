using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Changes.Drafting;
using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Inventory.Hosts;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Routines;

/// <summary>Starts a routine's dry run, in place of its draft that nobody has reviewed. Call under the lock of changes.</summary>
internal sealed class RoutineDrafts(
    FleetDbContext db, ChangeTransitions transitions, ChangeDrafts drafts, HostSelector selector, RoutineNews news, TimeProvider time)
{
    private static readonly TimeSpan ReplacedDraftsLast = TimeSpan.FromDays(30);

    public async Task DraftAsync(FoundWork found, CancellationToken cancellationToken)
    {
        if (await LiveRoutine.FindAsync(db, found.Routine, cancellationToken) is not { } routine || routine.Fixes().Count == 0)
        {
            return;
        }

        routine.Row.RanAt = time.GetUtcNow();
        await DeleteOldDraftsAsync(routine.Name, cancellationToken);
        await NoteLeftAloneAsync(routine, found, cancellationToken);

        // The scans may have read only some hosts, and the earlier draft's others still need their edit.
        var waiting = await Unreviewed(routine.Name).SelectMany(change => db.ChangeHosts.Where(row => row.ChangeId == change.Id))
            .Where(row => row.State == ChangeHostState.Pending)
            .Select(row => new HostToPlan(row.HostId, row.Name, null, null))
            .ToListAsync(cancellationToken);
        var unread = waiting.FindAll(host => !found.Read.Contains(host.Name));
        var fresh = await FreeAsync(routine, found.Hosts, cancellationToken);
        if (fresh.Count == 0 && unread.Count == waiting.Count)
        {
            return;
        }

        var hosts = await FreeAsync(routine, [.. fresh.Union(unread)], cancellationToken);
        if (hosts.Count == 0)
        {
            await CancelUnreviewedAsync(routine.Actor, routine.Name, "A later scan found nothing left to do.", replacedBy: null, cancellationToken);
            return;
        }

        var outline = new Outline($"Routine: {routine.Name}", EditTarget.MachinePath, routine.Fixes(), routine.Terms.Rollout)
        {
            Routine = routine.Name,
            RoutineDigest = routine.Digest,
            OnBehalfOf = routine.Authors,
        };
        var change = await drafts.AddAsync(routine.Actor, outline, hosts, cancellationToken);
        await CancelUnreviewedAsync(routine.Actor, routine.Name, $"After a later scan, change {change.Id} took its place.", change.Id, cancellationToken);
    }

    public async Task CancelUnreviewedAsync(Actor actor, string routine, string note, long? replacedBy, CancellationToken cancellationToken)
    {
        foreach (var draft in await Unreviewed(routine).Where(change => change.Id != replacedBy).ToListAsync(cancellationToken))
        {
            draft.ReplacedById = replacedBy;
            await transitions.EndAsync(actor, draft, ChangeState.Cancelled, note, cancellationToken);
        }
    }

    private IQueryable<Change> Unreviewed(string routine) =>
        db.Changes.Where(change => change.Routine == routine && (change.State == ChangeState.Planning || change.State == ChangeState.Planned));

    /// <summary>A draft that is replaced every day would otherwise keep a row for each host and day. The activity log keeps its entries.</summary>
    private Task<int> DeleteOldDraftsAsync(string routine, CancellationToken cancellationToken)
    {
        var before = time.GetUtcNow() - ReplacedDraftsLast;
        return db.Changes.Where(change => change.Routine == routine && change.State == ChangeState.Cancelled && change.FinishedAt < before)
            .Where(change => change.Reviewer == null && change.StartedAt == null && !db.Changes.Any(later => later.ParentId == change.Id))
            .ExecuteDeleteAsync(cancellationToken);
    }

    /// <summary>Without the hosts that an approved change has still to write: an edit now would put that change in conflict.</summary>
    private async Task<List<HostToPlan>> FreeAsync(LiveRoutine routine, List<HostToPlan> hosts, CancellationToken cancellationToken)
    {
        var now = time.GetUtcNow();
        var ids = hosts.ConvertAll(host => host.HostId);
        var underWay = db.Changes.Where(change => change.Scope == EditScope.MachinePath).Where(change =>
            change.State == ChangeState.Applying || change.State == ChangeState.RollingBack
            || ((change.State == ChangeState.Approved || change.State == ChangeState.Halted) && change.ExpiresAt > now && !change.IsApprovalVoid));
        var promised = db.ChangeHosts.Where(row => underWay.Select(change => change.Id).Contains(row.ChangeId))
            .Where(row => row.State == ChangeHostState.Pending || row.Work != HostWork.None)
            .Select(row => row.HostId);
        var free = await selector.Matching(routine.Selection).Select(host => host.Id)
            .Where(id => EF.Parameter(ids).Contains(id) && !promised.Contains(id))
            .ToHashSetAsync(cancellationToken);
        return hosts.FindAll(host => free.Contains(host.HostId));
    }

    private async Task NoteLeftAloneAsync(LiveRoutine routine, FoundWork found, CancellationToken cancellationToken)
    {
        var earlier = routine.LeftAlone;
        var added = found.LeftAlone.ExceptBy(earlier.Select(item => item.Host), item => item.Host).ToList();
        if (added.Count > 0)
        {
            var hosts = Counts.List([.. added.Select(item => $"{item.Host} ({item.Edit})")]);
            var reason = $"Something else has undone the same edit three times on {hosts}.";
            await news.AnnounceStopAsync(routine, "left-alone", reason, added.ConvertAll(item => item.Host), cancellationToken);
        }

        var all = earlier.Where(item => !found.Read.Contains(item.Host)).Concat(found.LeftAlone).OrderBy(item => item.Host, StringComparer.Ordinal).ToList();
        routine.Row.LeftAlone = all.Count == 0 ? null : StoredJson.Write(all);
    }
}
