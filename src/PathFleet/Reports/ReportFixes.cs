using Microsoft.EntityFrameworkCore;
using PathFleet.Api;
using PathFleet.Core.Fixes;
using PathFleet.Core.Rules;
using PathFleet.Policies;
using PathFleet.Storage;

namespace PathFleet.Reports;

internal sealed record Mending(string Title, IReadOnlyList<string> Hosts, EditTarget Target, IReadOnlyList<Fix> Fixes);

/// <summary>Works out the change that mends some findings of a report.</summary>
internal sealed class ReportFixes(FleetDbContext db, PolicyStore policies)
{
    /// <summary>The fixes that name no entry, and so are right for every host that gets them. In the order to run them: repairs first, shortening last.</summary>
    public static readonly string?[] ForAnySubject =
    [
        FixKinds.FixType, FixKinds.RepairEntries, FixKinds.RestoreWindowsEntries, FixKinds.RemoveDuplicates, FixKinds.RemoveEmpty, FixKinds.RemoveInvalid,
        FixKinds.Reorder, FixKinds.Shorten,
    ];

    public async Task<Mending> ForAsync(ReportKind report, ReportFilter filter, CancellationToken cancellationToken)
    {
        var found =
            from state in filter.Hosts(db)
            join finding in filter.Findings(db, report) on state.AuditId equals finding.AuditId
            where finding.Fix != null
            select new { state.HostId, state.Host!.Name, state.EarlierSnapshotId, finding.Rule, finding.Fix, finding.Subject };
        var kinds = await found.Select(finding => new { finding.Rule, finding.Fix, finding.Subject }).Distinct().ToListAsync(cancellationToken);
        var someHosts = await found.Select(finding => new { finding.HostId, finding.EarlierSnapshotId }).Distinct().OrderBy(host => host.HostId).Take(2).ToListAsync(cancellationToken);
        var tags = await db.HostTags.Where(tag => found.Any(finding => finding.HostId == tag.HostId)).Select(tag => tag.Tag).Distinct().ToListAsync(cancellationToken);
        var policy = (await policies.GetAsync(cancellationToken)).For(tags);

        // A fix that names an entry must reach only hosts that have that very finding; a restore names one host's snapshot.
        var isExact = someHosts.Count == 1 || kinds.DistinctBy(kind => (kind.Rule, kind.Fix, kind.Subject?.ToUpperInvariant())).Count() == 1;
        var snapshot = someHosts is [var only] ? only.EarlierSnapshotId : null;
        var remedies = kinds
            .Where(kind => kind.Fix == FixKinds.Restore ? snapshot is not null : isExact || ForAnySubject.Contains(kind.Fix))
            .Select(kind => (kind.Rule, Remedy: Remedy.For(new Finding(kind.Rule, default, null, "", kind.Fix) { Subject = kind.Subject }, policy)!))
            .ToLookup(item => item.Remedy.Target);

        // A change edits one value.
        var target = remedies.Contains(EditTarget.MachinePath) ? EditTarget.MachinePath
            : remedies.Count == 1 ? remedies.Single().Key
            : throw Refusal.BadInput(kinds.Count == 0
                ? "None of these findings has a fix that PathFleet can make."
                : "These findings need a different fix on each host. Narrow them to one rule and subject, or to one host.");
        string[] rules = [.. remedies[target].Select(item => item.Rule).Distinct()];
        string?[] used = [.. remedies[target].Select(item => item.Remedy.Fix.Kind).Distinct()];
        var names = await found.Where(finding => rules.Contains(finding.Rule) && used.Contains(finding.Fix)).Select(finding => finding.Name).Distinct().ToListAsync(cancellationToken);
        var fixes = remedies[target]
            .Select(item => item.Remedy.Fix.Kind == FixKinds.Restore ? item.Remedy.Fix with { Snapshot = snapshot } : item.Remedy.Fix)
            .DistinctBy(fix => fix.Describe(), StringComparer.OrdinalIgnoreCase)
            .OrderBy(fix => (fix.Kind != FixKinds.Restore, Array.IndexOf(ForAnySubject, fix.Kind)));
        return new Mending(Title(report, filter, rules, names), names, target, [.. fixes]);
    }

    private static string Title(ReportKind report, ReportFilter filter, string[] rules, List<string> names)
    {
        const int longestSubject = 80;
        var what = rules is [var rule] ? rule : $"the {report.ToKebab()} report";
        var subject = filter.Subject is { Length: > 0 and <= longestSubject } text && !text.Any(char.IsControl) ? $" ({text})" : "";
        var where = names is [var name] ? $" on {name}" : string.IsNullOrEmpty(filter.Tag) ? "" : $" on hosts tagged {filter.Tag}";
        return $"Mend {what}{subject}{where}";
    }
}
