using PathFleet.Core.Rules;
using PathFleet.Platform.Api;
using PathFleet.Storage.Changes;
using PathFleet.Storage.History;

namespace PathFleet.Audit.Progress;

/// <summary>What became of the findings in a period. Those open at its start, plus those opened, less those closed, are open.</summary>
/// <param name="To">The first moment after the period.</param>
internal sealed record ProgressReport(
    DateTimeOffset From,
    DateTimeOffset To,
    string? Tag,
    DateTimeOffset MadeAt,
    IReadOnlyList<RuleProgress> Rules,
    ProgressCoverage Coverage,
    IReadOnlyList<ProgressChange> Changes,
    IReadOnlyList<ProgressWaiver> Waivers)
{
    /// <summary>The hosts are a demo's.</summary>
    public bool Simulated { get; init; }

    public int OpenAtStart => Rules.Sum(rule => rule.OpenAtStart);

    public int Opened => Rules.Sum(rule => rule.Opened);

    public int Fixed => Rules.Sum(rule => rule.Fixed);

    public int FixedByChanges => Rules.Sum(rule => rule.FixedByChanges);

    public int Waived => Rules.Sum(rule => rule.Waived);

    public int Withdrawn => Rules.Sum(rule => rule.Withdrawn);

    public int Open => Rules.Sum(rule => rule.Open);

    public int? MedianHoursToFix { get; init; }

    /// <summary>One page of the findings that were open at some time in the period, newest first.</summary>
    public ListReply<ProgressFinding> Findings { get; init; } = new([], 0);
}

/// <param name="Withdrawn">Gone without a repair: through a new policy, a failed reading, or a wipe or a cut.</param>
/// <param name="MedianHoursToFix">From the scan that first saw a finding to the reading that showed it gone, in whole hours.</param>
internal sealed record RuleProgress(
    string Rule, string Title, int OpenAtStart, int Opened, int Fixed, int FixedByChanges, int Waived, int Withdrawn, int? MedianHoursToFix)
{
    public static IReadOnlyList<CsvColumn<RuleProgress>> Columns { get; } =
    [
        new("rule", row => row.Rule), new("title", row => row.Title), new("openAtStart", row => row.OpenAtStart),
        new("opened", row => row.Opened), new("fixed", row => row.Fixed), new("fixedByChanges", row => row.FixedByChanges),
        new("waived", row => row.Waived), new("withdrawn", row => row.Withdrawn), new("open", row => row.Open),
        new("medianHoursToFix", row => row.MedianHoursToFix),
    ];

    public int Open => OpenAtStart + Opened - Fixed - Waived - Withdrawn;
}

/// <summary>The hosts when the report was made, by their last successful reading.</summary>
/// <param name="Read">Since the period began.</param>
/// <param name="ReadEarlier">Their findings are as they were then.</param>
internal sealed record ProgressCoverage(int Hosts, int Read, int ReadEarlier)
{
    public int NeverRead => Hosts - Read - ReadEarlier;
}

/// <summary>A change that was being applied in the period, as it stands now.</summary>
/// <param name="Written">Of the report's hosts, those that hold its edit.</param>
/// <param name="StandingApproval">Its approver approved the routine, and did not see this plan.</param>
internal sealed record ProgressChange(
    long Id,
    string Title,
    ChangeState State,
    string Author,
    string? ApprovedBy,
    DateTimeOffset? ApprovedAt,
    DateTimeOffset? StartedAt,
    int Written,
    int RolledBack,
    bool StandingApproval)
{
    public static IReadOnlyList<CsvColumn<ProgressChange>> Columns { get; } =
    [
        new("id", row => row.Id), new("title", row => row.Title), new("state", row => row.State), new("author", row => row.Author),
        new("approvedBy", row => row.ApprovedBy), new("approvedAt", row => row.ApprovedAt), new("startedAt", row => row.StartedAt),
        new("written", row => row.Written), new("rolledBack", row => row.RolledBack), new("standingApproval", row => row.StandingApproval),
    ];
}

/// <summary>A waiver that was in force at some time in the period.</summary>
internal sealed record ProgressWaiver(
    long Id,
    string Rule,
    string? Subject,
    string? Host,
    string? Tag,
    string Owner,
    string Reason,
    string CreatedBy,
    DateTimeOffset CreatedAt,
    DateTimeOffset EndsAt)
{
    public static IReadOnlyList<CsvColumn<ProgressWaiver>> Columns { get; } =
    [
        new("id", row => row.Id), new("rule", row => row.Rule), new("subject", row => row.Subject), new("host", row => row.Host),
        new("tag", row => row.Tag), new("owner", row => row.Owner), new("reason", row => row.Reason),
        new("createdBy", row => row.CreatedBy), new("createdAt", row => row.CreatedAt), new("endsAt", row => row.EndsAt),
    ];
}

/// <summary>As it stood at the end of the period: one that closed later has no ending here.</summary>
/// <param name="ChangeId">The change that fixed it, if PathFleet did.</param>
internal sealed record ProgressFinding(
    string Host,
    string Rule,
    Severity Severity,
    string? Subject,
    DateTimeOffset OpenedAt,
    DateTimeOffset? ClosedAt,
    FindingEnding? Ending,
    int? HoursOpen,
    long? ChangeId)
{
    public static IReadOnlyList<CsvColumn<ProgressFinding>> Columns { get; } =
    [
        new("host", row => row.Host), new("rule", row => row.Rule), new("severity", row => row.Severity),
        new("subject", row => row.Subject), new("state", row => row.Ending ?? (object)"open"), new("openedAt", row => row.OpenedAt),
        new("closedAt", row => row.ClosedAt), new("hoursOpen", row => row.HoursOpen), new("changeId", row => row.ChangeId),
    ];
}
