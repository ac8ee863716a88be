using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Queries;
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
        var writable = db.Findings.Where(finding => finding.Report == ReportKind.Security && finding.Rule == RuleIds.WritableFolder)
            .Where(finding => finding.WaiverId == null && finding.Cause != null);
        var findings = await db.ReadHosts(tag).Audits()
            .Join(writable, audit => audit.Id, finding => finding.AuditId, (audit, finding) =>
                new { audit.Hosts, finding.AuditId, finding.Cause, finding.Subject, finding.Severity, finding.Fix })
            .ToListAsync(cancellationToken);
        var causes =
            from finding in findings
            group finding by finding.Cause into same
            let folders = same.GroupBy(finding => finding.Subject!).OrderByDescending(folder => folder.Sum(finding => finding.Hosts))
            select new WritableCause(
                same.Key,
                same.Max(finding => finding.Severity),
                same.DistinctBy(finding => finding.AuditId).Sum(finding => finding.Hosts),
                same.Sum(finding => finding.Hosts),
                same.Any(finding => finding.Fix is not null),
                [.. folders.Take(FoldersShown).Select(folder => folder.Key)]);
        return [.. causes.OrderByDescending(cause => cause.Severity).ThenByDescending(cause => cause.Findings).ThenBy(cause => cause.Cause, StringComparer.Ordinal)];
    }
}
