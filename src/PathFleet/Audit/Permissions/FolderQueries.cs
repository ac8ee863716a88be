using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Core.Paths;
using PathFleet.Core.Rules;
using PathFleet.Core.Security;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Storage;

namespace PathFleet.Audit.Permissions;

/// <summary>One folder of a host's PATH, as last read.</summary>
/// <param name="Target">Where its links lead; null when it has none.</param>
/// <param name="Routes">Every way for somebody who is no administrator to change what PATH finds there, widest first.</param>
/// <param name="Places">The folder, and then each folder or link on the way to it, nearest first.</param>
/// <param name="Unread">What could not be read.</param>
/// <param name="NotSecurable">Why <c>secure-folder</c> refuses it; null when it does not.</param>
/// <param name="ProgramsReadAt">When the permissions of all of the host's programs were last read.</param>
internal sealed record FolderView(
    string Host,
    string Path,
    string? Target,
    IReadOnlyList<RouteReport> Routes,
    IReadOnlyList<PlaceReport> Places,
    IReadOnlyList<string> Unread,
    string? NotSecurable,
    DateTimeOffset? SeenAt,
    DateTimeOffset? ProgramsReadAt);

/// <summary>A folder whose permissions open PATH folders, across the fleet.</summary>
/// <param name="Severity">Of its gravest finding.</param>
/// <param name="Fixable">Whether <c>secure-folder</c> takes any of them.</param>
/// <param name="Folders">The commonest of the folders that it opens.</param>
internal sealed record WritableCause(string Cause, Severity Severity, int Hosts, int Findings, bool Fixable, IReadOnlyList<string> Folders);

internal sealed class FolderQueries(FleetDbContext db, HostSelector selector, ObservationStore observations)
{
    private const int FoldersShown = 5;

    public async Task<FolderView> GetAsync(string name, string? path, CancellationToken cancellationToken)
    {
        var host = await selector.GetAsync(name, cancellationToken);
        if (string.IsNullOrWhiteSpace(path))
        {
            throw Refusal.BadInput(@"Give the folder as path, such as C:\Tools.");
        }

        var state = await db.HostStates.AsNoTracking().SingleOrDefaultAsync(state => state.HostId == host.Id, cancellationToken);
        var id = state?.ObservationId ?? throw Refusal.NotFound($"{host.Name} has not been read yet.");
        var observation = (await observations.LoadAsync([id], cancellationToken))[id];
        var report = FolderReport.Of(PathAnalysis.Of(observation), path)
            ?? throw Refusal.NotFound($"The PATH of {host.Name} names no such folder that exists.");
        return new FolderView(
            host.Name, report.Path, report.Target, report.Routes, report.Places, report.Unread, report.NotSecurable, state.SeenAt, state.PermissionsReadAt);
    }

    /// <summary>Of the findings that are not waived; the gravest and commonest first.</summary>
    public async Task<List<WritableCause>> CausesAsync(string? tag, CancellationToken cancellationToken)
    {
        var hosts = string.IsNullOrWhiteSpace(tag) ? db.ActiveHosts : selector.Matching(new HostSelection(Tags: [tag]));
        var states = hosts.Join(db.HostStates, host => host.Id, state => state.HostId, (_, state) => state)
            .Where(state => state.AuditId != null);
        var hostsOfAudit = await states.GroupBy(state => state.AuditId!.Value)
            .Select(same => new { same.Key, Hosts = same.Count() })
            .ToDictionaryAsync(audit => audit.Key, audit => audit.Hosts, cancellationToken);
        var findings = await db.Findings
            .Where(finding => finding.Report == ReportKind.Security && finding.Rule == RuleIds.WritableFolder && finding.WaiverId == null)
            .Where(finding => finding.Cause != null && states.Select(state => state.AuditId).Contains(finding.AuditId))
            .Select(finding => new { finding.AuditId, finding.Cause, finding.Subject, finding.Severity, finding.Fix })
            .ToListAsync(cancellationToken);
        var causes =
            from finding in findings
            let count = hostsOfAudit.GetValueOrDefault(finding.AuditId)
            group (Finding: finding, Hosts: count) by finding.Cause into same
            let folders = same.GroupBy(item => item.Finding.Subject!).OrderByDescending(folder => folder.Sum(item => item.Hosts)).Take(
                FoldersShown)
            select new WritableCause(
                same.Key,
                same.Max(item => item.Finding.Severity),
                same.DistinctBy(item => item.Finding.AuditId).Sum(item => item.Hosts),
                same.Sum(item => item.Hosts),
                same.Any(item => item.Finding.Fix is not null),
                [.. folders.Select(folder => folder.Key)]);
        return [.. causes.OrderByDescending(cause => cause.Severity).ThenByDescending(cause => cause.Findings).ThenBy(cause => cause.Cause, StringComparer.Ordinal)];
    }
}
