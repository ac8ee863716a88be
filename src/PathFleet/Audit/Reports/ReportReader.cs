using System.Diagnostics.CodeAnalysis;
using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Rules;
using PathFleet.Platform.Api;
using PathFleet.Storage;

namespace PathFleet.Audit.Reports;

/// <summary>A report's findings, host by host or grouped by what they are about.</summary>
internal sealed class ReportReader(FleetDbContext db)
{
    /// <summary>By host, and within a host in the order of its entries. The length report starts with the longest PATH.</summary>
    public IQueryable<ReportRow> Rows(ReportKind report, ReportFilter filter)
    {
        var found =
            from host in filter.Hosts(db)
            join state in db.HostStates on host.Id equals state.HostId
            join finding in filter.Findings(db, report) on state.AuditId equals finding.AuditId
            select new { host.Name, State = state, Finding = finding };
        var ordered = report == ReportKind.Length ? found.OrderByDescending(row => row.State.ExpandedLength).ThenBy(row => row.Name) : found.OrderBy(row => row.Name);
        return ordered.ThenBy(row => row.Finding.Id).Select(row => new ReportRow(
            row.Name,
            row.Finding.Rule,
            row.Finding.Severity,
            row.Finding.Entry,
            row.Finding.EntryText,
            row.Finding.Subject,
            row.Finding.Message,
            row.Finding.Fix,
            row.Finding.WaiverId,
            row.State.Length,
            row.State.ExpandedLength,
            row.State.IsStale,
            row.State.SeenAt));
    }

    public Task<List<string>> HostNamesAsync(ReportFilter filter, CancellationToken cancellationToken) => filter.Hosts(db).Select(host => host.Name).ToListAsync(cancellationToken);

    public async Task<ListReply<ReportRow>> RowsAsync(ReportKind report, ReportFilter filter, Paging paging, CancellationToken cancellationToken) => new(
        await Rows(report, filter).Skip(paging.Skip()).Take(paging.Take()).ToListAsync(cancellationToken),
        await filter.Audits(db).Join(filter.Findings(db, report), audit => audit.Id, finding => finding.AuditId, (audit, _) => audit.Hosts).SumAsync(cancellationToken));

    /// <summary>The gravest first, and then those on the most hosts.</summary>
    [SuppressMessage("Globalization", "CA1304", Justification = "Translated to SQL.")]
    [SuppressMessage("Globalization", "CA1311", Justification = "Translated to SQL.")]
    public async Task<IReadOnlyList<ReportGroup>> GroupsAsync(ReportKind report, ReportFilter filter, CancellationToken cancellationToken)
    {
        // In two steps, so that a host with the same finding twice counts once.
        var inAudits =
            from audit in filter.Audits(db)
            join finding in filter.Findings(db, report) on audit.Id equals finding.AuditId
            group finding by new { audit.Id, audit.Hosts, finding.Rule, finding.Severity, Subject = finding.Subject!.ToUpper() } into same
            select new { same.Key.Hosts, same.Key.Rule, same.Key.Severity, same.Key.Subject, Count = same.Count(), First = same.Min(finding => finding.Id), Fix = same.Max(finding => finding.Fix) };
        var inFleet =
            from part in inAudits
            group part by new { part.Rule, part.Severity, part.Subject } into same
            select new { Hosts = same.Sum(part => part.Hosts), Findings = same.Sum(part => part.Hosts * part.Count), First = same.Min(part => part.First), Fix = same.Max(part => part.Fix) };
        var groups = await inFleet
            .Join(db.Findings, same => same.First, first => first.Id, (same, first) => new ReportGroup(first.Rule, first.Severity, first.Subject, same.Hosts, same.Findings, same.Fix, first.Message))
            .ToListAsync(cancellationToken);
        return [.. groups
            .OrderByDescending(group => (group.Severity, group.Hosts))
            .ThenBy(group => group.Rule, StringComparer.Ordinal)
            .ThenBy(group => group.Subject, StringComparer.OrdinalIgnoreCase)];
    }
}
