using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Platform.Nodes;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.Nodes;

namespace PathFleet.Changes.Running;

/// <summary>Chooses the hosts that this node takes next. No two writers, of any change on any node, ever hold one machine.</summary>
internal sealed class HostClaims(FleetDbContext db, ThisNode self, HostWriter writer, NodeCoverage coverage, ChangeSettings settings, TimeProvider time)
{
    /// <summary>Whether the change lets a host be started on at this moment. A rollback waits for no window.</summary>
    public bool MayStart(Change change, HostWork work) => (change.State, work) switch
    {
        (ChangeState.Planning, HostWork.Plan) => true,
        (ChangeState.Applying, HostWork.Apply) => writer.MayWrite && time.GetUtcNow() is var now && change.NextStart(now) == now,
        (ChangeState.RollingBack, HostWork.Rollback) => writer.MayWrite,
        _ => false,
    };

    /// <param name="held">Every row that is claimed or has an intent.</param>
    /// <param name="notYet">Rows to pass over.</param>
    public async Task<List<HostJob>> ClaimAsync(
        List<Change> changes, IReadOnlyCollection<ChangeHost> held, List<HostJob> inHand, HashSet<long> notYet, List<Node> nodes, CancellationToken cancellationToken)
    {
        var jobs = new List<HostJob>();
        if (!self.HoldsLease || !nodes.Exists(node => node.Id == self.Id))
        {
            return jobs;
        }

        var (now, served) = (time.GetUtcNow(), coverage.SettledTags(nodes));
        var busy = held.Where(row => row.Work != HostWork.Plan && (row.ClaimedBy is not null || row is { Intent: not null, RetryAt: null })).Select(row => row.Machine).ToHashSet();
        var inDoubt = held.Where(row => row.RetryAt is not null).ToLookup(row => row.Machine);

        // Interrupted writes come first, whatever their change is doing now.
        await SettleAsync(row => row.RetryAt is null, Free(HostWork.Apply));

        // Rollbacks next, then whichever change has the fewest hosts in hand, so that a large one never starves a small one.
        foreach (var change in changes.OrderByDescending(change => change.State == ChangeState.RollingBack).ThenBy(change => inHand.Count(job => job.Change.Id == change.Id)))
        {
            var work = change.State switch { ChangeState.Planning => HostWork.Plan, ChangeState.Applying => HostWork.Apply, _ => HostWork.Rollback };
            if (Free(work) > 0 && MayStart(change, work))
            {
                var taken = busy.OfType<string>().ToArray();
                var queue = db.HostsOf(change.Id).Where(row => row.Work == work && row.ClaimedBy == null && row.Intent == null);
                queue = work == HostWork.Plan ? queue : queue.Where(row => !EF.Parameter(taken).Contains(row.Machine!));
                foreach (var job in await LoadAsync(queue, work, Free(work), served, cancellationToken))
                {
                    if (!notYet.Contains(job.Row.Id) && (work == HostWork.Plan || busy.Add(job.Row.Machine)))
                    {
                        var blocker = work == HostWork.Plan ? null : inDoubt[job.Row.Machine].FirstOrDefault();
                        Take(blocker is null ? job : job with { Obstacle = $"The host has not answered since a write of change {blocker.ChangeId} was interrupted." });
                    }
                }
            }
        }

        // Hosts in doubt are mostly dead, and get few places, or their time-outs would hold up the rest.
        await SettleAsync(row => row.RetryAt <= now && !busy.Contains(row.Machine), Math.Max(1, settings.WriteConcurrency / 4) - inHand.Count(job => job.Row.RetryAt is not null));
        return jobs;

        int Free(HostWork work) => work == HostWork.Plan
            ? settings.PlanConcurrency - inHand.Concat(jobs).Count(job => job.Work == HostWork.Plan)
            : settings.WriteConcurrency - inHand.Concat(jobs).Count(job => job.Work != HostWork.Plan && job.Row.RetryAt is null);

        void Take(HostJob job)
        {
            job.Row.ClaimedBy = self.Id;
            jobs.Add(job);
        }

        async Task SettleAsync(Func<ChangeHost, bool> which, int places)
        {
            var ids = held.Where(row => row is { Intent: not null, ClaimedBy: null } && !notYet.Contains(row.Id) && which(row)).Select(row => row.Id).ToArray();
            var rows = db.ChangeHosts.Where(row => EF.Parameter(ids).Contains(row.Id));
            foreach (var job in ids.Length == 0 || places <= 0 ? [] : await LoadAsync(rows, work: null, places, served, cancellationToken))
            {
                Take(job with { SettleOnly = !MayStart(job.Change, job.Work) });
            }
        }
    }

    /// <param name="work">Null for interrupted writes, of which the longest overdue come first.</param>
    /// <param name="served">When set, the rows that no node serves are taken too, so that they end and do not wait for ever.</param>
    private async Task<List<HostJob>> LoadAsync(IQueryable<ChangeHost> rows, HostWork? work, int count, string[]? served, CancellationToken cancellationToken)
    {
        var tag = self.Tag;
        rows = tag is null ? rows
            : served is null ? rows.Where(row => row.Host!.Tags.Any(has => has.Tag == tag))
            : rows.Where(row => row.Host!.Tags.Any(has => has.Tag == tag) || !row.Host.Tags.Any(has => served.Contains(has.Tag)));
        rows = work == HostWork.Plan || tag is not null ? rows.Include(row => row.Host!.Tags) : rows.Include(row => row.Host);
        rows = work == HostWork.Plan ? rows : rows.Include(row => row.Edit);
        rows = work is null ? rows.OrderBy(row => row.RetryAt) : rows.OrderBy(row => row.Id);
        return (await rows.Take(count).ToListAsync(cancellationToken)).ConvertAll(row => new HostJob(row.Change!, row)
        {
            Obstacle = tag is null || row.Host!.Tags.Exists(has => has.Tag == tag) ? null : "No running node serves this host's tags. Start one that does, or tag the host.",
        });
    }
}
