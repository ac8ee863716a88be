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
internal sealed record ChangeFilter(string? State = null, string? Host = null, bool? AwaitingMe = null);

internal sealed class ChangeQueries(FleetDbContext db, ChangeRules rules, ApprovalSettings approval, TimeProvider time)
{
    private const int WavesForecast = 50;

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

        var page = await paging.ReadAsync(changes.AsNoTracking().OrderByDescending(change => change.Id), cancellationToken);
        return new ListReply<ChangeView>(await DescribeAsync(actor, page.Items, cancellationToken), page.Total);
    }

    public async Task<ChangeView> GetAsync(Actor actor, long id, CancellationToken cancellationToken) =>
        (await DescribeAsync(actor, [await db.Changes.AsNoTracking().GetAsync(id, cancellationToken)], cancellationToken))[0];

    public Task<int> CountAwaitingAsync(Actor actor, CancellationToken cancellationToken) => Awaiting(actor).CountAsync(cancellationToken);

    public async Task<IReadOnlyList<WaveView>> WavesAsync(long id, CancellationToken cancellationToken)
    {
        var change = await db.Changes.AsNoTracking().GetAsync(id, cancellationToken);
        var tallies = await db.HostsOf(id).GroupBy(row => new { row.Wave, row.State }).Select(rows => new { rows.Key.Wave, rows.Key.State, Count = rows.Count() }).ToListAsync(cancellationToken);
        var waves = tallies.Where(tally => tally.Wave is not null).GroupBy(tally => tally.Wave!.Value).OrderBy(wave => wave.Key)
            .Select(wave => new WaveView(wave.Key, wave.Sum(tally => tally.Count), wave.Select(tally => (tally.State, tally.Count)).ToCounts()))
            .ToList();
        var left = change.Digest is null ? 0 : tallies.Where(tally => tally is { Wave: null, State: ChangeHostState.Pending }).Sum(tally => tally.Count);
        var rollout = change.ReadRollout();
        for (var forecast = 1; left > 0; forecast++)
        {
            var size = forecast == WavesForecast ? left : Math.Min(left, rollout.SizeOf(waves.Count + 1, change.HostsToWrite));
            waves.Add(new WaveView(waves.Count + 1, size, new[] { (ChangeHostState.Pending, size) }.ToCounts()));
            left -= size;
        }

        return waves;
    }

    private IQueryable<Change> Awaiting(Actor actor)
    {
        var (now, isApprover, ownToo) = (time.GetUtcNow(), actor.Is(Role.Approver), !approval.RequireSecondPerson);
        return db.Changes.Where(change =>
            isApprover && change.State == ChangeState.Planned && change.HostsToWrite > 0 && change.ExpiresAt > now && (ownToo || change.AuthorId != actor.UserId));
    }

    private async Task<List<ChangeView>> DescribeAsync(Actor actor, IReadOnlyList<Change> changes, CancellationToken cancellationToken)
    {
        var (ids, now) = (changes.Select(change => change.Id).ToArray(), time.GetUtcNow());
        var tallies = (await db.ChangeHosts.Where(row => ids.Contains(row.ChangeId))
            .GroupBy(row => new { row.ChangeId, row.State, row.Work, row.Written, row.RollbackAsked })
            .Select(rows => new { rows.Key, Count = rows.Count() })
            .ToListAsync(cancellationToken)).ToLookup(tally => tally.Key.ChangeId);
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
                [.. actions]);
        })];
    }
}
