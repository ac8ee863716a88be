using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Queries;
using PathFleet.Core.Rules;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Reports;

/// <summary>Which findings of a report are meant; bind it with <c>[AsParameters]</c>. Every part that is given must hold.</summary>
/// <param name="Subject">A finding's folder, command or extension, in any case.</param>
/// <param name="Waived">True for the waived findings in place of the others.</param>
/// <param name="Search">Part of a host's name.</param>
internal sealed record ReportFilter(
    [FromQuery(Name = "tag")] string? Tag = null,
    [FromQuery(Name = "host")] string? Host = null,
    [FromQuery(Name = "rule")] string? Rule = null,
    [FromQuery(Name = "severity")] string? Severity = null,
    [FromQuery(Name = "subject")] string? Subject = null,
    [FromQuery(Name = "waived")] bool? Waived = null,
    [FromQuery(Name = "q")] string? Search = null)
{
    public IQueryable<FleetHost> Hosts(FleetDbContext db) => db.ChosenHosts(Tag, Host, Search);

    public IQueryable<SharedRow> Audits(FleetDbContext db) => db.ReadHosts(Tag, Host, Search).Audits();

    /// <param name="report">Null for all of them.</param>
    [SuppressMessage("Globalization", "CA1304", Justification = "Translated to SQL.")]
    [SuppressMessage("Globalization", "CA1311", Justification = "Translated to SQL.")]
    [SuppressMessage("Performance", "CA1862", Justification = "Translated to SQL.")]
    public IQueryable<StoredFinding> Findings(FleetDbContext db, ReportKind? report)
    {
        var findings = Waived == true ? db.Findings.Where(finding => finding.WaiverId != null) : db.Findings.Where(finding => finding.WaiverId == null);
        if (report is { } kind)
        {
            findings = findings.Where(finding => finding.Report == kind);
        }

        if (!string.IsNullOrEmpty(Rule) && ReportNames.Rule(Rule) is var rule)
        {
            findings = report is null || rule.Report == report
                ? findings.Where(finding => finding.Rule == rule.Id)
                : throw Refusal.BadInput($"The rule {rule.Id} belongs to the {rule.Report.ToKebab()} report.");
        }

        if (EnumNames.ParseOptional<Severity>(Severity, "severity") is { } severity)
        {
            findings = findings.Where(finding => finding.Severity == severity);
        }

        // The database folds both sides, as it does when it groups: SQLite and .NET disagree beyond ASCII.
        var subject = Subject.ToStorable();
        return string.IsNullOrEmpty(subject) ? findings : findings.Where(finding => finding.Subject!.ToUpper() == EF.Parameter(subject).ToUpper());
    }
}
