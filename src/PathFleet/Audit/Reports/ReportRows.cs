using PathFleet.Core.Rules;
using PathFleet.Platform.Api;

namespace PathFleet.Audit.Reports;

/// <summary>One finding on one host.</summary>
/// <param name="Entry">The index of its entry, from 0.</param>
/// <param name="Fix">The kind of fix that mends it, if one does.</param>
/// <param name="Waiver">The id of the waiver that covers it.</param>
/// <param name="Length">Of the host's PATH as stored.</param>
/// <param name="Stale">The host's last scan failed, so this is what it held at <paramref name="SeenAt"/>.</param>
internal sealed record ReportRow(
    string Host,
    string Rule,
    Severity Severity,
    int? Entry,
    string? EntryText,
    string? Subject,
    string Message,
    string? Fix,
    long? Waiver,
    int? Length,
    int? ExpandedLength,
    bool Stale,
    DateTimeOffset? SeenAt)
{
    public static IReadOnlyList<CsvColumn<ReportRow>> Columns { get; } =
    [
        new("host", row => row.Host),
        new("rule", row => row.Rule),
        new("severity", row => row.Severity),
        new("entry", row => row.Entry),
        new("entryText", row => row.EntryText),
        new("subject", row => row.Subject),
        new("message", row => row.Message),
        new("fix", row => row.Fix),
        new("waiver", row => row.Waiver),
        new("length", row => row.Length),
        new("expandedLength", row => row.ExpandedLength),
        new("stale", row => row.Stale),
        new("seenAt", row => row.SeenAt),
    ];
}

/// <summary>The findings of one rule and severity about one subject, across hosts.</summary>
/// <param name="Example">The message of one of them.</param>
internal sealed record ReportGroup(string Rule, Severity Severity, string? Subject, int Hosts, int Findings, string? Fix, string Example)
{
    public static IReadOnlyList<CsvColumn<ReportGroup>> Columns { get; } =
    [
        new("rule", group => group.Rule),
        new("severity", group => group.Severity),
        new("subject", group => group.Subject),
        new("hosts", group => group.Hosts),
        new("findings", group => group.Findings),
        new("fix", group => group.Fix),
        new("example", group => group.Example),
    ];
}

internal sealed record ReportOverview(Coverage Coverage, IReadOnlyList<ReportSummary> Reports);

/// <param name="Hosts">How many have a finding in it.</param>
/// <param name="Rules">All of its rules, the gravest and commonest first.</param>
internal sealed record ReportSummary(ReportKind Report, int Hosts, int Findings, IReadOnlyList<RuleSummary> Rules);

/// <param name="Severity">Of its gravest finding; null when it has none.</param>
/// <param name="Fixable">Whether any of its findings has a fix.</param>
internal sealed record RuleSummary(string Rule, string Title, string Explanation, Severity? Severity, int Hosts, int Findings, bool Fixable);
