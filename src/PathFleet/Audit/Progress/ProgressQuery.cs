using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Queries;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.History;

namespace PathFleet.Audit.Progress;

/// <summary>The progress report. A tag stands for the hosts that have it now.</summary>
/// <param name="demo">Registered only in a demo.</param>
internal sealed class ProgressQuery(FleetDbContext db, TimeProvider time, DemoPlan? demo = null)
{
    public const int DefaultDays = 30;

    /// <summary>With no start, the 30 days up to its end. It never reaches into the future.</summary>
    public Period PeriodOf(string? from, string? to)
    {
        var (start, end) = Period.Of(from, to);
        var now = time.GetUtcNow();
        end = end < now ? end : now;
        if (string.IsNullOrWhiteSpace(from))
        {
            start = new DateTimeOffset(end.AddTicks(-1).UtcDateTime.Date, TimeSpan.Zero).AddDays(1 - DefaultDays);
        }

        return start < end ? new Period(start, end) : throw Refusal.BadInput("from is in the future.");
    }

    /// <param name="findings">Which of the rows behind the counts to include; none by default.</param>
    public async Task<ProgressReport> ReadAsync(Period period, string? tag, Paging? findings, CancellationToken cancellationToken)
    {
        tag = await KnownTagAsync(tag, cancellationToken);
        var tally = await FindingTally.OfAsync(Spans(period, tag), period, cancellationToken);
        var report = new ProgressReport(
            period.Start,
            period.End,
            tag,
            time.GetUtcNow(),
            tally.ByRule(),
            await CoverageAsync(period, tag, cancellationToken),
            await ChangesAsync(period, tag, cancellationToken),
            await Waivers(period, tag).ToListAsync(cancellationToken));
        var total = report.OpenAtStart + report.Opened;
        var rows = findings is null || total == 0
            ? []
            : await Findings(period, tag).Skip(findings.Skip()).Take(findings.Take()).ToListAsync(cancellationToken);
        return report with { Simulated = demo is not null, MedianHoursToFix = tally.MedianHoursToFix, Findings = new(rows, total) };
    }

    /// <summary>A mistyped tag must not read as a fleet with nothing to report.</summary>
    public async Task<string?> KnownTagAsync(string? given, CancellationToken cancellationToken)
    {
        if (string.IsNullOrWhiteSpace(given))
        {
            return null;
        }

        var tag = given.Trim().ToLowerInvariant().ToStorable();
        var isKnown = await db.HostTags.AnyAsync(row => row.Tag == tag, cancellationToken);
        return isKnown ? tag : throw Refusal.BadInput($"No host has the tag '{tag}'.");
    }

    /// <summary>Those that were open at some time in the period, newest first.</summary>
    public IQueryable<ProgressFinding> Findings(Period period, string? tag)
    {
        var (start, end) = period;
        return Spans(period, tag)
            .Where(span => span.OpenedAt < end && (span.ClosedAt == null || span.ClosedAt >= start))
            .OrderByDescending(span => span.Id)
            .Select(span => new ProgressFinding(
                db.Hosts.Where(host => host.Id == span.HostId).Select(host => host.Name).First(),
                span.Rule,
                span.Severity,
                span.Subject,
                span.OpenedAt,
                span.ClosedAt < end ? span.ClosedAt : null,
                span.ClosedAt < end ? span.Ending : null,
                span.ClosedAt < end ? span.HoursOpen : null,
                span.ClosedAt < end ? span.ChangeId : null));
    }

    private IQueryable<long> Tagged(string tag) => db.HostTags.Where(row => row.Tag == tag).Select(row => row.HostId);

    /// <summary>A host that was removed after the period still counts, so that a past report stays as it was.</summary>
    private IQueryable<FindingSpan> Spans(Period period, string? tag)
    {
        var end = period.End;
        var removed = db.Hosts.Where(host => host.RemovedAt < end).Select(host => host.Id);
        if (tag is null)
        {
            return db.FindingSpans.Where(span => !removed.Contains(span.HostId));
        }

        // The sum keeps SQLite from looking hosts up one by one, which for a large tag is slower than reading the whole index.
        var chosen = Tagged(tag).Where(id => !removed.Contains(id));
        return db.FindingSpans.Where(span => chosen.Contains(span.HostId + 0));
    }

    private async Task<ProgressCoverage> CoverageAsync(Period period, string? tag, CancellationToken cancellationToken)
    {
        var start = period.Start;
        var counts = await db.ChosenHosts(tag)
            .LeftJoin(db.HostStates, host => host.Id, state => state.HostId, (_, state) => new { state!.SeenAt })
            .GroupBy(_ => 1, (_, hosts) => new ProgressCoverage(
                hosts.Count(), hosts.Count(host => host.SeenAt >= start), hosts.Count(host => host.SeenAt < start)))
            .ToListAsync(cancellationToken);
        return counts.SingleOrDefault() ?? new ProgressCoverage(0, 0, 0);
    }

    /// <summary>With a tag, only those that wrote to one of its hosts.</summary>
    private async Task<List<ProgressChange>> ChangesAsync(Period period, string? tag, CancellationToken cancellationToken)
    {
        var (start, end) = period;
        var changes = db.Changes.Where(change => change.StartedAt < end && (change.FinishedAt == null || change.FinishedAt >= start));
        var ids = changes.Select(change => change.Id);
        var rows = db.ChangeHosts.Where(row => ids.Contains(row.ChangeId) && (row.Written || row.State == ChangeHostState.RolledBack));
        if (tag is not null)
        {
            var tagged = Tagged(tag);
            rows = rows.Where(row => tagged.Contains(row.HostId + 0));
        }

        var counts = await rows
            .GroupBy(row => row.ChangeId, (id, same) => new { Id = id, All = same.Count(), Written = same.Count(row => row.Written) })
            .ToDictionaryAsync(count => count.Id, count => (count.Written, RolledBack: count.All - count.Written), cancellationToken);
        var found = await changes.OrderBy(change => change.StartedAt)
            .Select(change => new ProgressChange(
                change.Id,
                change.Title,
                change.State,
                change.Author,
                change.Reviewer,
                change.ReviewedAt,
                change.StartedAt,
                0,
                0,
                change.IsStandingApproved))
            .ToListAsync(cancellationToken);
        return [.. found.Where(change => tag is null || counts.ContainsKey(change.Id)).Select(WithCounts)];

        ProgressChange WithCounts(ProgressChange change)
        {
            var (written, rolledBack) = counts.GetValueOrDefault(change.Id);
            return change with { Written = written, RolledBack = rolledBack };
        }
    }

    private IQueryable<ProgressWaiver> Waivers(Period period, string? tag)
    {
        var (start, end) = period;
        var waivers = db.Waivers.Where(waiver => waiver.CreatedAt < end && (waiver.EndedAt ?? waiver.ExpiresAt) >= start);
        if (tag is not null)
        {
            var tagged = Tagged(tag);
            waivers = waivers.Where(waiver => (waiver.Host == null && waiver.Tag == null)
                || db.HostTags.Any(row => row.Tag == tag && row.Host!.Name == waiver.Host)
                || db.HostTags.Any(row => row.Tag == waiver.Tag && tagged.Contains(row.HostId)));
        }

        return waivers.OrderBy(waiver => waiver.Id).Select(waiver => new ProgressWaiver(
            waiver.Id,
            waiver.Rule,
            waiver.Subject,
            waiver.Host,
            waiver.Tag,
            waiver.Owner,
            waiver.Reason,
            waiver.CreatedBy,
            waiver.CreatedAt,
            waiver.EndedAt ?? waiver.ExpiresAt));
    }
}
