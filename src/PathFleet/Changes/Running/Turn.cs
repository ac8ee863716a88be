using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Policies;
using PathFleet.Changes.Model;
using PathFleet.Platform.Nodes;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <param name="Granted">The rows whose intent is stored.</param>
/// <param name="Policies">Null unless a host was claimed for planning.</param>
internal sealed record TurnResult(HashSet<long> Granted, List<HostJob> Claimed, PolicyBook? Policies);

/// <summary>
/// One transaction of a node's worker. The order matters: a failure halts its change before the same turn grants an intent or claims a host.
/// It can be repeated safely when nobody knows whether it was committed.
/// </summary>
internal sealed class Turn(
    FleetDbContext db, ChangeTransitions transitions, OutcomeRecorder outcomes, ChangeProgress progress, HostClaims claims, PolicyStore policies, ThisNode self, TimeProvider time)
{
    // Only the database is waited for, and a stopping service still has outcomes to store.
    private static readonly CancellationToken Never = CancellationToken.None;

    public async Task<TurnResult> TakeAsync(IReadOnlyList<JobEnded> ended, IReadOnlyList<IntentAsked> intents, IReadOnlyDictionary<long, HostJob> inHand, bool mayClaim)
    {
        if (ended.Count + intents.Count == 0 && !(mayClaim && await IsAnythingDueAsync()))
        {
            return new TurnResult([], [], null);
        }

        var (granted, claimed) = await transitions.LockedAsync(() => WorkAsync(ended, intents, inHand, mayClaim), Never);
        return new TurnResult(granted, claimed, claimed.Exists(job => job.Work == HostWork.Plan) ? await policies.GetAsync(Never) : null);
    }

    private IQueryable<Change> Due(DateTimeOffset now) => db.Changes.Where(change =>
        change.State == ChangeState.Planning || change.State == ChangeState.Applying || change.State == ChangeState.RollingBack
        || ((change.State == ChangeState.Planned || change.State == ChangeState.Approved) && change.ExpiresAt <= now));

    private async Task<bool> IsAnythingDueAsync()
    {
        var now = time.GetUtcNow();
        return await Due(now).AnyAsync(Never)
            || await db.ChangeHosts.AnyAsync(row => row.ClaimedBy != null, Never)
            || await db.ChangeHosts.AnyAsync(row => row.Intent != null && (row.RetryAt == null || row.RetryAt <= now), Never);
    }

    private async Task<(HashSet<long>, List<HostJob>)> WorkAsync(
        IReadOnlyList<JobEnded> ended, IReadOnlyList<IntentAsked> intents, IReadOnlyDictionary<long, HostJob> inHand, bool mayClaim)
    {
        var nodes = await db.Nodes.AsNoTracking().ToListAsync(Never);
        var held = await db.ChangeHosts.Where(row => row.ClaimedBy != null)
            .Concat(db.ChangeHosts.Where(row => row.Intent != null && row.ClaimedBy == null))
            .ToDictionaryAsync(row => row.Id, Never);
        var holders = held.Values.Select(row => row.ChangeId).Distinct().ToArray();
        var changes = await Due(time.GetUtcNow()).Union(db.Changes.Where(change => EF.Parameter(holders).Contains(change.Id))).OrderBy(change => change.Id).ToListAsync(Never);

        // A row that is no longer ours has passed to another node, which asks the host for itself.
        ChangeHost? Ours(HostJob job) => held.GetValueOrDefault(job.Row.Id) is { } row && row.ClaimedBy == self.Id && row.Work == job.Work ? row : null;
        await outcomes.RecordAsync([.. ended.Select(message => (Row: Ours(message.Job)!, message.Outcome)).Where(item => item.Row is not null)], Never);
        foreach (var row in held.Values.Where(row => row.ClaimedBy == self.Id ? !inHand.ContainsKey(row.Id) : !nodes.Exists(node => node.Id == row.ClaimedBy)))
        {
            row.ClaimedBy = null;
        }

        await progress.HaltFailingAsync(changes, Never);
        var granted = new HashSet<long>();
        foreach (var intent in intents)
        {
            if (Ours(intent.Job) is { } row && claims.MayStart(row.Change!, row.Work))
            {
                row.Intent = intent.Backup;
                granted.Add(row.Id);
            }
        }

        await db.SaveChangesAsync(Never);
        foreach (var change in changes)
        {
            await progress.AdvanceAsync(change, Never);
        }

        // Were a host claimed again along with its outcome, repeating the turn would take that outcome for the new job's.
        var notYet = ended.Select(message => message.Job.Row.Id).Concat(inHand.Keys).ToHashSet();
        return (granted, mayClaim ? await claims.ClaimAsync(changes, held.Values, [.. inHand.Values], notYet, nodes, Never) : []);
    }
}
