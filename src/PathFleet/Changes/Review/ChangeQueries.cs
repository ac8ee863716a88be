using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Changes.Drafting;
using PathFleet.Changes.Model;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Review;

/// <param name="AwaitingMe">Only those that the caller can approve.</param>
internal sealed record ChangeFilter(string? State = null, string? Host = null, bool? AwaitingMe = null)
{
    public string? Routine { get; init; }
}

internal sealed class ChangeQueries(FleetDbContext db, ChangeRules rules, ApprovalSettings approval, TimeProvider time)
{
    /// <summary>Newest first.</summary>
    public async Task<ListReply<ChangeView>> ListAsync(Actor actor, ChangeFilter filter, Paging paging, CancellationToken cancellationToken)
    {
        var changes = filter.AwaitingMe == true ? Awaiting(actor) : db.Changes;
        if (EnumNames.ParseOptional<ChangeState>(filter.State, "state") is { } state)
        {
            changes = changes.Where(change => change.State == state);
        }

        if (filter.Host is { Length: > 0 } && ItemName.Key(filter.Host) is var host)
        {
            changes = changes.Where(change => db.ChangeHosts.Any(row => row.ChangeId == change.Id && row.Name == host));
        }

        if (!string.IsNullOrEmpty(filter.Routine))
        {
            var routine = ItemName.Key(filter.Routine);
            changes = changes.Where(change => change.Routine == routine);
        }

        var page = await paging.ReadAsync(changes.AsNoTracking().OrderByDescending(change => change.Id), cancellationToken);
        return new ListReply<ChangeView>(await DescribeAsync(actor, page.Items, cancellationToken), page.Total);
    }

    public async Task<ChangeView> GetAsync(Actor actor, long id, CancellationToken cancellationToken) =>
        (await DescribeAsync(actor, [await db.Changes.AsNoTracking().GetAsync(id, cancellationToken)], cancellationToken))[0];

    public Task<int> CountAwaitingAsync(Actor actor, CancellationToken cancellationToken) => Awaiting(actor).CountAsync(cancellationToken);

    private IQueryable<Change> Awaiting(Actor actor)
    {
        var (now, isApprover, ownToo) = (time.GetUtcNow(), actor.Is(Role.Approver), !approval.NeedsSecondPerson(actor));
        var waiting = db.Changes.Where(change => isApprover
            && ((change.State == ChangeState.Planned && change.HostsToWrite > 0 && change.ExpiresAt > now)
                || (change.State == ChangeState.Halted && change.IsApprovalVoid && !change.IsWithdrawn)));
        foreach (var person in ownToo ? [] : actor.People())
        {
            waiting = waiting.Where(change => change.AuthorId != person && (change.AuthorMakerIds == null || !change.AuthorMakerIds.Contains(person)));
        }

        return waiting;
    }

    private async Task<List<ChangeView>> DescribeAsync(Actor actor, IReadOnlyList<Change> changes, CancellationToken cancellationToken)
    {
        var (ids, now) = (changes.Select(change => change.Id).ToArray(), time.GetUtcNow());
        var tallies = (await db.ChangeHosts.Where(row => ids.Contains(row.ChangeId))
            .GroupBy(row => new { row.ChangeId, row.State, row.Work, row.Written, row.RollbackAsked })
            .Select(rows => new { rows.Key, Count = rows.Count() })
            .ToListAsync(cancellationToken)).ToLookup(tally => tally.Key.ChangeId);
        var gated = changes.Where(change => change is { IsGateShut: true, FinishedAt: null }).Select(change => change.Id).ToArray();
        var awaited = gated.Length == 0 ? [] : await db.ChangeHosts.Where(row => gated.Contains(row.ChangeId)).Awaited()
            .GroupBy(row => row.ChangeId)
            .Select(rows => new { rows.Key, Count = rows.Count() })
            .ToDictionaryAsync(rows => rows.Key, rows => rows.Count, cancellationToken);
        return [.. changes.Select(change =>
        {
            var mine = tallies[change.Id];
            var written = mine.Where(tally => tally.Key.Written).Sum(tally => tally.Count);
            var actions = Enum.GetValues<ChangeAction>().Where(action => rules.Objection(actor, change, action) is null && action switch
            {
                ChangeAction.Rollback => written > 0 || change.State == ChangeState.Applying,
                ChangeAction.Undo => written > 0,
                ChangeAction.Exclude => change.HostsToWrite > 1,
                ChangeAction.FollowUp => mine.Any(tally => !tally.Key.RollbackAsked && tally.Key.Work == HostWork.None && DerivedDrafts.LeftOver.Contains(tally.Key.State)),
                _ => true,
            });
            return new ChangeView(
                change.Id, change.Title, change.StateAt(now), change.Note, change.Digest, change.Scope, change.Sid, change.ReadFixes(), change.ReadRollout(),
                change.Origin, change.ParentId, change.ReplacedById, change.Author, change.CreatedAt, change.Reviewer, change.ReviewedAt, change.ReviewReason,
                change.ExpiresAt, change.StartedAt, change.FinishedAt, change.Wave,
                WaitingUntil: change.State == ChangeState.Applying && change.NextStart(now) is var next && next > now ? next : null,
                Total: mine.Sum(tally => tally.Count),
                Queued: mine.Where(tally => tally.Key.Work != HostWork.None).Sum(tally => tally.Count),
                written,
                change.HostsWithCommandChanges,
                mine.Select(tally => (tally.Key.State, tally.Count)).ToCounts(),
                [.. actions])
            {
                Variable = change.Variable,
                WaitingAt = change is { State: ChangeState.Applying, IsGateShut: true } ? change.ReadRollout().Gate : null,
                Awaited = awaited.GetValueOrDefault(change.Id),
                LeftOut = change.ReadLeftOut(),
                Routine = change.Routine,
                RoutineNote = change.RoutineNote,
                StandingApproval = change.IsStandingApproved,
                CatchingUp = change.IsCatchingUp && !change.IsWithdrawn && change.ExpiresAt > now,
                HostsWithMachineWarnings = change.HostsWithMachineWarnings,
            };
        })];
    }
}
