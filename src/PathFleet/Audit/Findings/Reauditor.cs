using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Drift;
using PathFleet.Audit.Policies;
using PathFleet.Core.Paths;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Findings;

/// <summary>Audits stored observations again where a host's policy, waivers or tags, or the rules, have changed. No host is contacted.</summary>
internal sealed class Reauditor(
    FleetDbContext db,
    PolicyStore policies,
    ObservationStore observations,
    HostAudits audits,
    AlarmMending mending,
    FindingsRefresh refresh,
    TimeProvider time) : IWorker
{
    private const int HostsPerPage = 2000;
    private const int HostsPerWrite = 200;

    public async Task WorkAsync(CancellationToken stopping)
    {
        var waiting = refresh.Begin();

        // A batch that is being audited under the old terms must be stored before the search for such hosts.
        await db.WriteAsync(() => db.LockAsync(ObservationStore.Lock, stopping), stopping);
        var book = await policies.GetAsync(stopping);
        for (var after = 0L; ;)
        {
            var page = await db.HostStates.Where(state => state.HostId > after && state.ObservationId != null && state.Host!.RemovedAt == null)
                .OrderBy(state => state.HostId)
                .Select(state => new { state.HostId, state.StandardHash })
                .Take(HostsPerPage)
                .ToListAsync(stopping);
            if (page.Count == 0)
            {
                waiting.SetResult();
                return;
            }

            var standards = await AuditStandard.LoadAsync(db, book, page.ConvertAll(state => state.HostId), stopping);
            foreach (var due in page.Where(state => state.StandardHash != standards[state.HostId].Hash).Select(state => state.HostId).Chunk(HostsPerWrite))
            {
                await db.WriteAsync(() => AuditAsync(due, stopping), stopping);
            }

            after = page[^1].HostId;
        }
    }

    private async Task AuditAsync(long[] hostIds, CancellationToken cancellationToken)
    {
        await db.LockAsync(ObservationStore.Lock, cancellationToken);
        var states = await db.HostStates.AsNoTracking().Where(state => EF.Parameter(hostIds).Contains(state.HostId)).ToListAsync(cancellationToken);
        var stored = await observations.LoadAsync(states.Select(state => state.ObservationId!.Value), cancellationToken);
        var now = time.GetUtcNow();
        var subjects = states.ConvertAll(state => new AuditSubject(state, () => PathAnalysis.Of(stored[state.ObservationId!.Value]), now));
        await audits.UpdateAsync(subjects, cancellationToken);

        // Every host comes by here after an upgrade, with the alarms that an earlier version left open.
        await mending.UpdateAsync([.. hostIds], cancellationToken);
        await db.UpsertRowsAsync(states, cancellationToken);
    }
}
