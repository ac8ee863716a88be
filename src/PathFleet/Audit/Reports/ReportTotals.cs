using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Rules;
using PathFleet.Storage;

namespace PathFleet.Audit.Reports;

/// <summary>How many hosts and findings each report and rule has.</summary>
internal sealed class ReportTotals(FleetDbContext db)
{
    public async Task<ReportOverview> ReadAsync(ReportFilter filter, CancellationToken cancellationToken)
    {
        var found =
            from audit in filter.Audits(db)
            join finding in filter.Findings(db, null) on audit.Id equals finding.AuditId
            select new
            {
                audit.Id,
                audit.Hosts,
                finding.Report,
                finding.Rule,
                Gravity = finding.Severity == Severity.Error ? (int)Severity.Error : finding.Severity == Severity.Warning ? (int)Severity.Warning : (int)Severity.Info,
                Fixable = finding.Fix != null ? 1 : 0,
            };
        var parts = await found
            .GroupBy(
                finding => new { finding.Id, finding.Hosts, finding.Report, finding.Rule },
                (key, same) => new Part(
                    key.Id, key.Hosts, key.Report, key.Rule, same.Count(), same.Max(finding => finding.Gravity), same.Max(finding => finding.Fixable)))
            .ToListAsync(cancellationToken);
        var hosts = parts.DistinctBy(part => (part.AuditId, part.Report))
            .AggregateBy(part => part.Report, 0, (sum, part) => sum + part.Hosts)
            .ToDictionary();
        var rules = parts.ToLookup(part => part.Rule);

        var summaries = RuleCatalog.All.ToLookup(rule => rule.Report, rule => Summarise(rule, [.. rules[rule.Id]]));
        var reports = Enum.GetValues<ReportKind>().Select(report => new ReportSummary(
            report, hosts.GetValueOrDefault(report), summaries[report].Sum(rule => rule.Findings), [.. summaries[report].OrderByDescending(rule => (rule.Severity, rule.Hosts))]));
        return new ReportOverview(await Coverage.OfAsync(db, filter, cancellationToken), [.. reports]);
    }

    private static RuleSummary Summarise(RuleInfo rule, List<Part> parts) => new(
        rule.Id,
        rule.Title,
        rule.Explanation,
        parts.Max(part => (Severity?)part.Gravity),
        parts.Sum(part => part.Hosts),
        parts.Sum(part => part.Hosts * part.Findings),
        parts.Exists(part => part.Fixable > 0));

    /// <summary>One rule's findings in one list, which that many hosts share.</summary>
    private sealed record Part(long AuditId, int Hosts, ReportKind Report, string Rule, int Findings, int Gravity, int Fixable);
}
