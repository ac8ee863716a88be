using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Rules;
using PathFleet.Platform.Api;
using PathFleet.Storage.History;

namespace PathFleet.Audit.Progress;

/// <summary>Counts a period's findings in two passes, each over one index: the findings still open, and the closed ones.</summary>
internal sealed class FindingTally
{
    private readonly List<Group> _groups;

    private FindingTally(List<Group> groups) => _groups = groups;

    public int? MedianHoursToFix => Median(_groups);

    public static async Task<FindingTally> OfAsync(IQueryable<FindingSpan> spans, Period period, CancellationToken cancellationToken)
    {
        var (start, end) = period;
        var begun = spans.Where(span => span.OpenedAt < end);
        var open = await begun.Where(span => span.ClosedAt == null)
            .GroupBy(span => span.Rule)
            .Select(same => new Group(same.Key, null, null, same.Count(), same.Count(span => span.OpenedAt < start), 0, 0))
            .ToListAsync(cancellationToken);
        var closed = await begun.Where(span => span.ClosedAt != null && span.ClosedAt >= start)
            .GroupBy(span => new { span.Rule, span.Ending, span.HoursOpen })
            .Select(same => new Group(
                same.Key.Rule,
                same.Key.Ending,
                same.Key.HoursOpen,
                same.Count(),
                same.Count(span => span.OpenedAt < start),
                same.Count(span => span.ClosedAt < end),
                same.Count(span => span.ClosedAt < end && span.ChangeId != null)))
            .ToListAsync(cancellationToken);
        return new FindingTally([.. open, .. closed]);
    }

    /// <summary>The rules with the most findings first.</summary>
    public List<RuleProgress> ByRule() =>
    [
        .. _groups.GroupBy(group => group.Rule)
            .Select(rule => Describe(rule.Key, [.. rule]))
            .OrderByDescending(rule => rule.OpenAtStart + rule.Opened)
            .ThenBy(rule => rule.Rule, StringComparer.Ordinal),
    ];

    private static RuleProgress Describe(string rule, List<Group> groups)
    {
        return new RuleProgress(
            rule,
            RuleCatalog.Find(rule)?.Title ?? rule,
            OpenAtStart: groups.Sum(group => group.Older),
            Opened: groups.Sum(group => group.All - group.Older),
            Fixed: Closed(FindingEnding.Fixed),
            FixedByChanges: groups.Sum(group => group.ByChanges),
            Waived: Closed(FindingEnding.Waived),
            Withdrawn: Closed(FindingEnding.Withdrawn),
            Median(groups));

        int Closed(FindingEnding ending) => groups.Where(group => group.Ending == ending).Sum(group => group.Closed);
    }

    /// <summary>Of an even number, the later of the middle two.</summary>
    private static int? Median(List<Group> groups)
    {
        var fixes = groups.FindAll(group => group.Ending == FindingEnding.Fixed);
        var toPass = fixes.Sum(group => group.Closed) / 2;
        foreach (var group in fixes.OrderBy(group => group.Hours))
        {
            toPass -= group.Closed;
            if (toPass < 0)
            {
                return group.Hours;
            }
        }

        return null;
    }

    /// <param name="Older">Opened before the period.</param>
    /// <param name="Closed">Within the period.</param>
    private sealed record Group(string Rule, FindingEnding? Ending, int? Hours, int All, int Older, int Closed, int ByChanges);
}
