using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Policies;
using PathFleet.Changes.Model;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Nodes;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.Nodes;

namespace PathFleet.Changes.Running;

/// <param name="InHand">The jobs that are still running, by row.</param>
/// <param name="FreePlaces">Null when the node is stopping, and takes no more hosts.</param>
internal sealed record TurnRequest(
    IReadOnlyList<JobEnded> Ended, IReadOnlyList<IntentAsked> Intents, Dictionary<long, HostJob> InHand, Dictionary<Lane, int>? FreePlaces);

/// <param name="Granted">The rows whose intent is stored.</param>
/// <param name="Policies">Null unless a host was claimed for planning.</param>
internal sealed record TurnResult(HashSet<long> Granted, List<HostJob> Claimed, PolicyBook? Policies = null);

/// <summary>
/// One transaction of a node's worker. The order matters: a failure halts its change before the same turn grants an intent or claims a host.
/// It can be repeated safely when nobody knows whether it was committed.
/// </summary>
internal sealed class WorkerTurn(
    FleetDbContext db,
    ChangeTransitions transitions,
    OutcomeRecorder outcomes,
    RolloutBrakes brakes,
    ChangeProgress progress,
    HostClaims claims,
    NodeCoverage coverage,
    PolicyStore policies,
    ThisNode self,
    NodeSettings nodeSettings,
    TimeProvider time)
{
    // Only the database is waited for, and a stopping service still has outcomes to store.
    private static readonly CancellationToken Never = CancellationToken.None;

    public async Task<TurnResult> TakeAsync(TurnRequest request)
    {
        var hasMessages = request.Ended.Count + request.Intents.Count > 0;
        if (!hasMessages && (request.FreePlaces is null || !await IsAnythingDueAsync()))
        {
            return new TurnResult([], []);
        }

        var result = await transitions.LockedAsync(() => WorkAsync(request), Never);
        return result.Claimed.Exists(job => job.Kind == JobKind.Plan) ? result with { Policies = await policies.GetAsync(Never) } : result;
    }

    private IQueryable<Change> Due(DateTimeOffset now) => db.Changes.Where(change =>
        change.State == ChangeState.Planning || change.State == ChangeState.Applying || change.State == ChangeState.RollingBack
        || (change.State == ChangeState.Applied && change.IsCatchingUp)
        || ((change.State == ChangeState.Planned || change.State == ChangeState.Approved) && change.ExpiresAt <= now));

    private async Task<bool> IsAnythingDueAsync()
    {
        var now = time.GetUtcNow();
        return await Due(now).AnyAsync(Never)
            || await db.ChangeHosts.AnyAsync(row => row.ClaimedBy != null, Never)
            || await db.ChangeHosts.AnyAsync(row => row.Intent != null && (row.RetryAt == null || row.RetryAt <= now), Never)
            || await db.ChangeHosts.AnyAsync(row => row.VerifyAt != null && row.VerifyAt <= now, Never);
    }

    private async Task<TurnResult> WorkAsync(TurnRequest request)
    {
        var nodes = await db.Nodes.AsNoTracking().ToListAsync(Never);
        var held = await db.ChangeHosts.Where(row => row.ClaimedBy != null)
            .Concat(db.ChangeHosts.Where(row => row.Intent != null && row.ClaimedBy == null))
            .ToDictionaryAsync(row => row.Id, Never);
        var holders = held.Values.Select(row => row.ChangeId).Distinct().ToArray();
        var changes = await Due(time.GetUtcNow())
            .Union(db.Changes.Where(change => EF.Parameter(holders).Contains(change.Id)))
            .OrderBy(change => change.Id)
            .ToListAsync(Never);

        await outcomes.RecordAsync([.. request.Ended.Where(ended => IsOurs(ended.Job, held)).Select(ended => (held[ended.Job.Row.Id], ended))], Never);
        FreeClaims(held.Values, request.InHand, nodes);
        await progress.HaltFailingAsync(changes, Never);
        await brakes.ApplyAsync(changes, Never);
        var granted = Grant(request.Intents, held);
        await db.SaveChangesAsync(Never);
        foreach (var change in changes)
        {
            await progress.AdvanceAsync(change, Never);
        }

        if (request.FreePlaces is null || !self.HoldsLease || !nodes.Exists(node => node.Id == self.Id))
        {
            return new TurnResult(granted, []);
        }

        // Were a host claimed again along with its outcome, repeating the turn would take that outcome for the new job's.
        var passOver = request.Ended.Select(ended => ended.Job.Row.Id).Concat(request.InHand.Keys).ToHashSet();
        var round = new ClaimRound(self.Id, held.Values, passOver, request.FreePlaces);
        await claims.ClaimAsync(round, coverage.ShareOf(db, nodes, nodeSettings.Lease), changes, request.InHand.Values, Never);
        return new TurnResult(granted, round.Jobs);
    }

    /// <summary>A row that is no longer ours has passed to another node, which asks the host for itself.</summary>
    private bool IsOurs(HostJob job, Dictionary<long, ChangeHost> held) =>
        held.TryGetValue(job.Row.Id, out var row) && row.ClaimedBy == self.Id && row.Work == job.Work;

    private void FreeClaims(IEnumerable<ChangeHost> held, Dictionary<long, HostJob> inHand, List<Node> nodes)
    {
        foreach (var row in held)
        {
            var isInUse = row.ClaimedBy == self.Id ? inHand.ContainsKey(row.Id) : nodes.Exists(node => node.Id == row.ClaimedBy);
            if (!isInUse)
            {
                row.ClaimedBy = null;
            }
        }
    }

    private HashSet<long> Grant(IEnumerable<IntentAsked> intents, Dictionary<long, ChangeHost> held)
    {
        var granted = new HashSet<long>();
        foreach (var intent in intents.Where(intent => IsOurs(intent.Job, held)))
        {
            var row = held[intent.Job.Row.Id];
            if (claims.MayStart(row.Change!, row.Work))
            {
                row.Intent = intent.Backup;
                granted.Add(row.Id);
            }
        }

        return granted;
    }
}
