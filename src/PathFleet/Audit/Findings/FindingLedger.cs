using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Rules;
using PathFleet.Storage;
using PathFleet.Storage.History;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Findings;

/// <summary>A host's new findings.</summary>
/// <param name="HadFindings">It had findings that were not waived before this audit.</param>
/// <param name="HasChanged">The host differs from when it was last audited; otherwise only the terms do.</param>
internal sealed record AuditedHost(AuditSubject Subject, List<StoredFinding> Findings, bool HadFindings, bool HasChanged);

/// <summary>Notes when each finding opens and closes, in the transaction of the audit that shows it.</summary>
internal sealed class FindingLedger(FleetDbContext db)
{
    public async Task NoteAsync(List<AuditedHost> hosts, CancellationToken cancellationToken)
    {
        if (hosts.Count == 0)
        {
            return;
        }

        var ids = hosts.ConvertAll(host => host.Subject.State.HostId);
        var stored = await db.FindingSpans.AsNoTracking()
            .Where(span => span.ClosedAt == null && EF.Parameter(ids).Contains(span.HostId))
            .ToListAsync(cancellationToken);
        var open = stored.OrderBy(span => span.Id).ToLookup(span => span.HostId);

        // Findings from before the ledger was kept are dated by the snapshot that shows them.
        var older = hosts.Where(host => host.HadFindings && !open.Contains(host.Subject.State.HostId));
        var snapshotTimes = await SnapshotTimesAsync([.. older.Select(host => host.Subject.State.SnapshotId)], cancellationToken);

        List<FindingSpan> opened = [];
        List<FindingSpan> edited = [];
        foreach (var host in hosts)
        {
            var state = host.Subject.State;
            var unmatched = open[state.HostId].ToList();
            var known = opened.Count;
            var since = snapshotTimes.GetValueOrDefault(state.HostId, host.Subject.At);
            foreach (var finding in host.Findings.Where(finding => finding.WaiverId is null))
            {
                var span = Take(unmatched, finding);
                if (span is null)
                {
                    opened.Add(Open(state.HostId, finding, since));
                }
                else if (span.Severity != finding.Severity)
                {
                    span.Severity = finding.Severity;
                    edited.Add(span);
                }
            }

            var news = opened[known..];
            unmatched.ForEach(span => Close(span, host, EndingOf(span, host, news)));
            edited.AddRange(unmatched);
        }

        await new PermissionWrites(db).AttributeAsync(hosts, opened, edited, cancellationToken);
        await db.InsertRowsAsync(opened, cancellationToken);
        await db.UpsertRowsAsync(edited, cancellationToken);
    }

    private static FindingSpan Open(long hostId, StoredFinding finding, DateTimeOffset at) =>
        new() { HostId = hostId, Rule = finding.Rule, Subject = SubjectOf(finding), Severity = finding.Severity, OpenedAt = at };

    private static FindingSpan? Take(List<FindingSpan> spans, StoredFinding finding)
    {
        var span = spans.Find(span => IsSame(span, finding));
        if (span is not null)
        {
            spans.Remove(span);
        }

        return span;
    }

    // Neither the position nor the message, which change while the fault stays the same.
    private static bool IsSame(FindingSpan span, StoredFinding finding) => span.Rule == finding.Rule && IsAbout(span, SubjectOf(finding));

    private static bool IsAbout(FindingSpan span, string? subject) =>
        string.Equals(span.Subject, subject, StringComparison.OrdinalIgnoreCase);

    private static string? SubjectOf(StoredFinding finding) => finding.Subject ?? finding.EntryText;

    private static void Close(FindingSpan span, AuditedHost host, FindingEnding ending)
    {
        var at = host.Subject.At > span.OpenedAt ? host.Subject.At : span.OpenedAt;
        span.ClosedAt = at;
        span.HoursOpen = (int)(at - span.OpenedAt).TotalHours;
        span.Ending = ending;
        span.ChangeId = ending == FindingEnding.Fixed ? host.Subject.ChangeId : null;
    }

    /// <param name="news">The findings that the same audit opened.</param>
    private static FindingEnding EndingOf(FindingSpan span, AuditedHost host, List<FindingSpan> news)
    {
        if (host.Findings.Exists(finding => finding.WaiverId is not null && IsSame(span, finding)))
        {
            return FindingEnding.Waived;
        }

        // A wipe or a cut takes faulty entries away with the good ones.
        var isAccident = news.Exists(other => other.Rule is RuleIds.Truncated or RuleIds.WindowsEntryAbsent);
        return host.HasChanged && !isAccident && !IsOutOfSight(span, host, news) ? FindingEnding.Fixed : FindingEnding.Withdrawn;
    }

    /// <summary>A finding also goes when its folder cannot be read or its user logs off, and that mends nothing.</summary>
    private static bool IsOutOfSight(FindingSpan span, AuditedHost host, List<FindingSpan> news)
    {
        var doubts = host.Findings.FindAll(finding => finding.Rule == RuleIds.Unchecked);
        if (doubts.Exists(doubt => doubt is { Entry: null, Severity: Severity.Error }))
        {
            return true;
        }

        return span.Rule switch
        {
            RuleIds.UserDuplicate => !host.Subject.Analyse().Users.Any(user => user.Error is null && IsAbout(span, user.Sid)),
            RuleIds.ShadowedCommand => news.Exists(other => other.Rule == RuleIds.Unchecked),
            RuleIds.MissingFolder or RuleIds.NotAFolder or RuleIds.WritableFolder or RuleIds.CreatableFolder =>
                doubts.Exists(doubt => IsAbout(span, doubt.Subject)),
            _ => false,
        };
    }

    private async Task<Dictionary<long, DateTimeOffset>> SnapshotTimesAsync(long?[] ids, CancellationToken cancellationToken)
    {
        if (ids.Length == 0)
        {
            return [];
        }

        return await db.Snapshots.Where(snapshot => EF.Parameter(ids).Contains(snapshot.Id))
            .ToDictionaryAsync(snapshot => snapshot.HostId, snapshot => snapshot.TakenAt, cancellationToken);
    }
}
