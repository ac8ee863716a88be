using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Core.Rules;
using PathFleet.Storage;
using PathFleet.Storage.Scans;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Scans;

/// <summary>Notes the errors that a batch of a scan adds to its hosts. A host's first reading is its baseline, and no news.</summary>
internal sealed class NewErrors(FleetDbContext db)
{
    /// <summary>Call in the batch's transaction, before its readings are stored.</summary>
    /// <returns>The audit that each host has, by host.</returns>
    public async Task<Dictionary<long, long>> ReadAuditsAsync(List<long> hostIds, CancellationToken cancellationToken)
    {
        // An audit under a new policy must not slip in between, and pass for the scan's doing.
        await db.LockAsync(ObservationStore.Lock, cancellationToken);
        return await AuditsOf(hostIds, db.HostStates).ToDictionaryAsync(host => host.Key, host => host.Value, cancellationToken);
    }

    /// <summary>Call after the readings are stored. The caller saves.</summary>
    public async Task NoteAsync(long scanId, Dictionary<long, long> before, CancellationToken cancellationToken)
    {
        var after = await AuditsOf([.. before.Keys], db.HostStates.Where(state => state.Errors > 0)).ToListAsync(cancellationToken);
        var changed = after.FindAll(host => host.Value != before[host.Key]);
        if (changed.Count == 0)
        {
            return;
        }

        long[] auditIds = [.. changed.SelectMany(host => new[] { host.Value, before[host.Key] }).Distinct()];
        var errors = await db.Set<StoredFinding>().AsNoTracking()
            .Where(finding => EF.Parameter(auditIds).Contains(finding.AuditId) && finding.Severity == Severity.Error)
            .ToListAsync(cancellationToken);
        var byAudit = errors.ToLookup(finding => finding.AuditId);
        foreach (var (hostId, auditId) in changed)
        {
            var known = byAudit[before[hostId]].Select(IdentityOf);
            foreach (var error in byAudit[auditId].Where(finding => finding.WaiverId is null).ExceptBy(known, IdentityOf))
            {
                db.NewErrors.Add(new NewError { ScanId = scanId, HostId = hostId, Rule = error.Rule, Message = error.Message });
            }
        }
    }

    // Neither the position nor the message, which change while the fault stays the same.
    private static (string Rule, string? About) IdentityOf(StoredFinding finding) =>
        (finding.Rule, (finding.Subject ?? finding.EntryText)?.ToUpperInvariant());

    private static IQueryable<KeyValuePair<long, long>> AuditsOf(List<long> hostIds, IQueryable<HostState> states) => states
        .Where(state => EF.Parameter(hostIds).Contains(state.HostId) && state.AuditId != null)
        .Select(state => KeyValuePair.Create(state.HostId, state.AuditId!.Value));
}
