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
        var hosts = await found
            .Select(finding => new { finding.Id, finding.Hosts, finding.Report })
            .Distinct()
            .GroupBy(audit => audit.Report, (report, audits) => new { Report = report, Hosts = audits.Sum(audit => audit.Hosts) })
            .ToDictionaryAsync(report => report.Report, report => report.Hosts, cancellationToken);
        var rules = await found
            .GroupBy(
                finding => new { finding.Id, finding.Hosts, finding.Rule },
                (key, same) => new { key.Hosts, key.Rule, Count = same.Count(), Gravity = same.Max(finding => finding.Gravity), Fixable = same.Max(finding => finding.Fixable) })
            .GroupBy(part => part.Rule, (rule, parts) => new
            {
                Rule = rule,
                Hosts = parts.Sum(part => part.Hosts),
                Findings = parts.Sum(part => part.Hosts * part.Count),
                Gravity = parts.Max(part => part.Gravity),
                Fixable = parts.Max(part => part.Fixable),
            })
            .ToDictionaryAsync(rule => rule.Rule, cancellationToken);

        var summaries = RuleCatalog.All.ToLookup(rule => rule.Report, rule => rules.TryGetValue(rule.Id, out var total)
            ? new RuleSummary(rule.Id, rule.Title, rule.Explanation, (Severity)total.Gravity, total.Hosts, total.Findings, total.Fixable > 0)
            : new RuleSummary(rule.Id, rule.Title, rule.Explanation, null, 0, 0, false));
        var reports = Enum.GetValues<ReportKind>().Select(report => new ReportSummary(
            report, hosts.GetValueOrDefault(report), summaries[report].Sum(rule => rule.Findings), [.. summaries[report].OrderByDescending(rule => (rule.Severity, rule.Hosts))]));
        return new ReportOverview(await Coverage.OfAsync(db, filter, cancellationToken), [.. reports]);
    }
}
