using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Policies;
using PathFleet.Core.Paths;
using PathFleet.Core.Rules;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;
using StoredAudit = PathFleet.Storage.Snapshots.Audit;

namespace PathFleet.Audit.Findings;

/// <param name="Analyse">Not called for a host whose findings still hold.</param>
/// <param name="ChangeId">The change that has just written to the host, if one has.</param>
internal sealed record AuditSubject(HostState State, Func<PathAnalysis> Analyse, DateTimeOffset At, long? ChangeId = null);

/// <summary>Audits the hosts whose findings are out of date, and stores each distinct list of findings once.</summary>
internal sealed class HostAudits(
    FleetDbContext db, PolicyStore policies, ObservationStore observations, FindingLedger ledger, ILogger<HostAudits> logger)
{
    /// <summary>Call under <see cref="ObservationStore.Lock"/>. The states are changed in memory, for the caller to store.</summary>
    public async Task UpdateAsync(List<AuditSubject> subjects, CancellationToken cancellationToken)
    {
        var standards = await AuditStandard.LoadAsync(db, await policies.GetAsync(cancellationToken), subjects.ConvertAll(subject => subject.State.HostId), cancellationToken);
        var due = subjects.FindAll(subject => subject.State.StandardHash != standards[subject.State.HostId].Hash);
        var earlier = await EarlierPathsAsync([.. due.Select(subject => subject.State.EarlierSnapshotId).OfType<long>()], cancellationToken);
        var alike = due.GroupBy(subject => (subject.State.ObservationId, standards[subject.State.HostId].Hash, subject.State.CutEntry, Earlier: earlier.GetValueOrDefault(subject.State.EarlierSnapshotId ?? 0)))
            .Select(hosts => (Hosts: hosts, Audit: Check(hosts.First().Analyse(), standards[hosts.First().State.HostId], hosts.Key.Earlier, hosts.Key.CutEntry)))
            .ToList();

        var ids = await SaveAsync([.. alike.Select(group => group.Audit).DistinctBy(audit => audit.Hash)], cancellationToken);
        var audited = alike.SelectMany(group => group.Hosts, (group, subject) => new AuditedHost(
            subject,
            group.Audit.Findings,
            HadFindings: subject.State.RuleCounts.Length > 0,
            HasChanged: subject.State.StandardHash is null));
        await ledger.NoteAsync([.. audited], cancellationToken);
        foreach (var (hosts, audit) in alike)
        {
            var open = audit.Findings.FindAll(finding => finding.WaiverId is null);
            var (errors, warnings, infos, rules) = (Count(Severity.Error), Count(Severity.Warning), Count(Severity.Info), RuleCounts.Of(open.Select(finding => finding.Rule)));
            var cutEntry = audit.Findings.Find(finding => finding.Rule == RuleIds.Truncated)?.EntryText;
            foreach (var state in hosts.Select(subject => subject.State))
            {
                RememberCut(state, cutEntry);
                (state.AuditId, state.StandardHash, state.RuleCounts) = (ids[audit.Hash], hosts.Key.Hash, rules);
                (state.Errors, state.Warnings, state.Infos, state.Waived) = (errors, warnings, infos, audit.Findings.Count - open.Count);
            }

            int Count(Severity severity) => open.Count(finding => finding.Severity == severity);
        }
    }

    /// <summary>A later edit changes the length and the earlier value, which were the evidence.</summary>
    private static void RememberCut(HostState state, string? cutEntry)
    {
        if (cutEntry != state.CutEntry)
        {
            state.CutEntry = cutEntry;
            state.UncutSnapshotId = cutEntry is null ? null : state.EarlierSnapshotId;
        }
    }

    private StoredAudit Check(PathAnalysis analysis, AuditStandard standard, StoredValue? earlier, string? cutEntry)
    {
        List<StoredFinding> findings = [.. RunRules(analysis, standard, earlier, cutEntry).Select(finding => new StoredFinding
        {
            Report = RuleCatalog.Find(finding.Rule)!.Report,
            Rule = finding.Rule,
            Severity = finding.Severity,
            WaiverId = standard.Book.WaiverOf(standard.Host, standard.Tags, finding),
            Entry = finding.Entry,
            Fix = finding.Fix,
            Subject = finding.Subject.ToStorable(),
            Cause = finding.Cause.ToStorable(),
            EntryText = finding.Entry is { } index ? analysis.Entries[index].Raw.ToStorable() : null,
            Message = finding.Message.ToStorable(),
        })];
        using var content = new ContentWriter().List(findings, static (writer, finding) => writer
            .Text(finding.Rule).Number((int)finding.Severity).Number((int)(finding.WaiverId ?? 0)).Number(finding.Entry ?? ContentWriter.Absent)
            .Text(finding.Fix).Text(finding.Subject).Text(finding.Cause).Text(finding.EntryText).Text(finding.Message));
        return new StoredAudit { Hash = content.ToHash(), Findings = findings };
    }

    // One host that trips a rule must neither look clean nor keep the others of its batch from being stored.
    private IReadOnlyList<Finding> RunRules(PathAnalysis analysis, AuditStandard standard, StoredValue? earlier, string? cutEntry)
    {
        try
        {
            return Auditor.Audit(analysis, standard.Book.For(standard.Tags), earlier, cutEntry);
        }
        catch (Exception exception)
        {
            logger.LogError(exception, "The rules failed on {Host}", standard.Host);
            return [new Finding(RuleIds.Unchecked, Severity.Error, null, "PathFleet failed while auditing this PATH, so its findings are unknown. The service's log has the cause.")];
        }
    }

    private async Task<Dictionary<long, StoredValue?>> EarlierPathsAsync(List<long> snapshotIds, CancellationToken cancellationToken)
    {
        var snapshots = snapshotIds.Count == 0 ? [] : await db.Snapshots.Where(snapshot => EF.Parameter(snapshotIds).Contains(snapshot.Id))
            .Select(snapshot => new { snapshot.Id, snapshot.ObservationId })
            .ToListAsync(cancellationToken);
        var paths = await observations.LoadPathsAsync(snapshots.Select(snapshot => snapshot.ObservationId), cancellationToken);
        return snapshots.ToDictionary(snapshot => snapshot.Id, snapshot => paths[snapshot.ObservationId]);
    }

    private async Task<Dictionary<Guid, long>> SaveAsync(List<StoredAudit> audits, CancellationToken cancellationToken)
    {
        var ids = await db.Audits.IdsOfAsync(audits.Select(audit => audit.Hash), cancellationToken);
        var fresh = audits.FindAll(audit => !ids.ContainsKey(audit.Hash));
        await db.StoreAsync(ids, fresh, cancellationToken);
        fresh.ForEach(audit => audit.Findings.ForEach(finding => finding.AuditId = ids[audit.Hash]));
        await db.InsertRowsAsync([.. fresh.SelectMany(audit => audit.Findings)], cancellationToken);
        return ids;
    }
}
