using System.Globalization;
using Microsoft.AspNetCore.Html;
using PathFleet.Core.Rules;
using PathFleet.Platform.Api;

namespace PathFleet.Audit.Progress;

/// <summary>The report's figures and tables, for the dashboard and for the file, each of which has styles of its own.</summary>
internal static class ProgressMarkup
{
    private const int HoursShown = 48;

    /// <summary>The literal parts are markup; everything interpolated is encoded, unless it is markup itself.</summary>
    public static IHtmlContent Html(FormattableString markup) =>
        new HtmlFormattableString(CultureInfo.InvariantCulture, markup.Format, markup.GetArguments()!);

    public static string Time(DateTimeOffset? at) => at?.UtcDateTime.ToString("d MMM yyyy, HH:mm", CultureInfo.InvariantCulture) ?? "";

    public static string Scope(ProgressReport report)
    {
        var from = report.From.TimeOfDay == TimeSpan.Zero ? Day(report.From) : Time(report.From);
        var to = report.To.TimeOfDay == TimeSpan.Zero ? Day(report.To.AddDays(-1)) : Time(report.To);
        return $"{(report.Tag is null ? "All hosts" : $"Hosts tagged {report.Tag}")}, from {from} to {to}";
    }

    public static IHtmlContent Body(ProgressReport report, Func<long, string>? linkToChange) =>
        Join([Figures(report), Rules(report), Coverage(report.Coverage), Changes(report, linkToChange), Waivers(report)]);

    private static string Day(DateTimeOffset at) => at.UtcDateTime.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    private static string Duration(int? hours) => hours switch
    {
        null => "–",
        0 => "< 1 hour",
        1 => "1 hour",
        < HoursShown => $"{hours} hours",
        _ => $"{hours / 24} days",
    };

    private static HtmlContentBuilder Join(IEnumerable<IHtmlContent> parts) => new([.. parts]);

    private static IHtmlContent Figures(ProgressReport report) => Html($"""
        <div class="stats">
        <div class="stat"><span>At the start</span> <strong>{report.OpenAtStart:N0}</strong> <small>open findings</small></div>
        <div class="stat"><span>Opened</span> <strong>{report.Opened:N0}</strong> <small>first scans included</small></div>
        <div class="stat ok"><span>Fixed</span> <strong>{report.Fixed:N0}</strong>
        <small>{report.FixedByChanges:N0} by PathFleet</small></div>
        <div class="stat"><span>Set aside</span> <strong>{report.Waived + report.Withdrawn:N0}</strong>
        <small>waived or withdrawn</small></div>
        <div class="stat"><span>Still open</span> <strong>{report.Open:N0}</strong> <small>at the end</small></div>
        <div class="stat"><span>Time to fix</span> <strong>{Duration(report.MedianHoursToFix)}</strong> <small>median</small></div>
        </div>
        """);

    private static IHtmlContent Rules(ProgressReport report)
    {
        string[] counts = ["At the start", "Opened", "Fixed", "Waived", "Withdrawn", "Still open", "Time to fix"];
        var headings = Html($"<th>Rule</th>{NumberHeadings(counts)}");
        var rows = report.Rules.Select(rule => Html($"""
            <td class="wraps">{rule.Title}</td>
            {Numbers(counts, rule.OpenAtStart, rule.Opened, rule.Fixed, rule.Waived, rule.Withdrawn, rule.Open)}
            <td class="number" data-label="{counts[^1]}">{Duration(rule.MedianHoursToFix)}</td>
            """));
        const string Note = "Withdrawn is gone without a repair: the policy changed, it could not be checked, or a wipe or cut took it.";
        return Section("Findings by rule", Note, headings, [.. rows], "No finding was open in this period.");
    }

    private static IHtmlContent Coverage(ProgressCoverage coverage)
    {
        string[] counts = ["Hosts", "Read since the start", "Read only before", "Never read"];
        var row = Numbers(counts, coverage.Hosts, coverage.Read, coverage.ReadEarlier, coverage.NeverRead);
        const string Note = "As it is now. A host keeps its findings until it is read again, and one that was never read has none.";
        return Section("Coverage", Note, NumberHeadings(counts), [row], "");
    }

    private static IHtmlContent Changes(ProgressReport report, Func<long, string>? linkToChange)
    {
        string[] counts = ["Hosts written", "Rolled back"];
        var headings = Html($"<th>Change</th><th>Started</th><th>Drafted by</th><th>Approved by</th>{NumberHeadings(counts)}");
        var rows = report.Changes.Select(change => Html($"""
            <td class="wraps">{Title(change)} <small class="muted">{change.State.ToKebab().Replace('-', ' ')}</small></td>
            <td class="nowrap" data-label="Started">{Time(change.StartedAt)}</td><td data-label="Drafted by">{change.Author}</td>
            <td data-label="Approved by">{change.ApprovedBy} <small class="muted nowrap">{Approval(change)}</small></td>
            {Numbers(counts, change.Written, change.RolledBack)}
            """));
        return Section("Changes", "Those being applied in the period, as they stand now.", headings, [.. rows], "No change was applied.");

        static string Approval(ProgressChange change) => change.StandingApproval ? "standing approval" : Time(change.ApprovedAt);

        IHtmlContent Title(ProgressChange change) => linkToChange is null
            ? Html($"#{change.Id} {change.Title}")
            : Html($"<a href=\"{linkToChange(change.Id)}\">#{change.Id} {change.Title}</a>");
    }

    private static IHtmlContent Waivers(ProgressReport report)
    {
        var headings = Html($"<th>Finding</th><th>Hosts</th><th>Reason</th><th>Owner</th><th>Granted by</th><th>Until</th>");
        var rows = report.Waivers.Select(waiver => Html($"""
            <td class="wraps">{RuleCatalog.Find(waiver.Rule)?.Title ?? waiver.Rule} <small class="muted">{waiver.Subject}</small></td>
            <td data-label="Hosts">{waiver.Host ?? (waiver.Tag is null ? "All" : $"Tagged {waiver.Tag}")}</td>
            <td class="wraps">{waiver.Reason}</td><td data-label="Owner">{waiver.Owner}</td>
            <td data-label="Granted by">{waiver.CreatedBy} <small class="muted nowrap">{Day(waiver.CreatedAt)}</small></td>
            <td class="nowrap" data-label="Until">{Day(waiver.EndsAt)}</td>
            """));
        return Section("Waivers", "Those in force at some time in the period.", headings, [.. rows], "No waiver was in force.");
    }

    private static HtmlContentBuilder NumberHeadings(string[] labels) =>
        Join(labels.Select(label => Html($"<th class=\"number\">{label}</th>")));

    /// <summary>A phone shows each cell's label in place of the headings.</summary>
    private static HtmlContentBuilder Numbers(string[] labels, params int[] counts) =>
        Join(labels.Zip(counts, (label, count) => Html($"<td class=\"number\" data-label=\"{label}\">{count:N0}</td>")));

    private static IHtmlContent Section(string title, string note, IHtmlContent headings, List<IHtmlContent> rows, string whenEmpty)
    {
        var table = Html($"""
            <div class="table-scroll" tabindex="0" role="group" aria-label="{title}"><table class="stacks">
            <thead><tr>{headings}</tr></thead><tbody>{Join(rows.Select(row => Html($"<tr>{row}</tr>")))}</tbody>
            </table></div>
            """);
        return Html($"""
            <section class="card flush">
            <header><div><h2>{title}</h2><p class="muted">{(rows.Count == 0 ? whenEmpty : note)}</p></div></header>
            {(rows.Count == 0 ? HtmlString.Empty : table)}
            </section>
            """);
    }
}
