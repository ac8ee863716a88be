using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Policies;
using PathFleet.Core.Consequences;
using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Inventory.Hosts;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.Scans;

namespace PathFleet.Changes.Routines;

/// <param name="Read">The routine's hosts that the scans read.</param>
/// <param name="Hosts">Those of them that its fixes would edit.</param>
internal sealed record FoundWork(string Routine, HashSet<string> Read, List<HostToPlan> Hosts, List<HostLeftAlone> LeftAlone);

/// <summary>Tries a routine's fixes on what scans have just stored, so that a clean host is not dialled again.</summary>
internal sealed class RoutineWork(FleetDbContext db, HostSelector selector, ObservationStore observations, PolicyStore policies, PastEdits past)
{
    private const int HostsAtOnce = 200;

    public async Task<FoundWork> FindAsync(LiveRoutine routine, long[] scans, CancellationToken cancellationToken)
    {
        var fixes = routine.Fixes();
        if (fixes.Count == 0)
        {
            return new FoundWork(routine.Name, [], [], []);
        }

        var hosts = await ReadBy(routine, scans).ToListAsync(cancellationToken);
        var found = new FoundWork(routine.Name, [.. hosts.Select(host => host.Name)], [], []);
        var book = await policies.GetAsync(cancellationToken);
        foreach (var batch in hosts.Chunk(HostsAtOnce))
        {
            var stored = await observations.LoadAsync(batch.Select(host => host.ObservationId), cancellationToken);
            var untidy = batch.Where(host => stored.ContainsKey(host.ObservationId))
                .Select(host => (Host: host, Edits: EditsOf(stored[host.ObservationId], host, fixes, book)))
                .Where(item => item.Edits.Count > 0)
                .ToList();
            var history = await past.OfAsync(routine.Name, [.. untidy.Select(item => item.Host.Id)], cancellationToken);
            foreach (var (host, edits) in untidy)
            {
                if (PastEdits.KeepsComingBack(history[host.Id], edits) is { } edit)
                {
                    found.LeftAlone.Add(new HostLeftAlone(host.Name, RoutineWording.Describe(edit)));
                }
                else
                {
                    found.Hosts.Add(new HostToPlan(host.Id, host.Name));
                }
            }
        }

        return found;
    }

    private static IReadOnlyList<EntryEdit> EditsOf(HostObservation observation, ReadHost host, IReadOnlyList<Fix> fixes, PolicyBook book)
    {
        var target = EditTarget.MachinePath;

        // A scan reads only the folders in PATH, so only the dry run can tell whether a new one exists.
        var hopeful = fixes.Select(fix => fix with { CutEntry = host.CutEntry, IfExists = null }).ToList();
        var plan = Planner.Plan(observation, target, hopeful, book.For(host.Tags));
        return plan.Outcome == PlanOutcome.Changed ? EditExplainer.Explain(observation, target, plan.Before, plan.After) : [];
    }

    private IQueryable<ReadHost> ReadBy(LiveRoutine routine, long[] scans)
    {
        var since = routine.Row.UpdatedAt;
        var read = db.ScanHosts.Where(row => EF.Parameter(scans).Contains(row.ScanId) && row.State == ScanHostState.Ok && row.Scan!.FinishedAt >= since);
        return
            from host in selector.Matching(routine.Selection)
            join state in db.HostStates on host.Id equals state.HostId
            where state.ObservationId != null && read.Select(row => row.HostId).Contains(host.Id)
            orderby state.ObservationId
            select new ReadHost(host.Id, host.Name, state.ObservationId!.Value, state.CutEntry, host.Tags.Select(tag => tag.Tag).ToList());
    }

    private sealed record ReadHost(long Id, string Name, long ObservationId, string? CutEntry, List<string> Tags);
}
