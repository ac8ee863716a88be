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
        <div class="stat"><span>Open at the start</span> <strong>{report.OpenAtStart:N0}</strong> <small>findings</small></div>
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
        var headings = Html($"<th>Rule</th>{Join(counts.Select(count => Html($"<th class=\"number\">{count}</th>")))}");
        var rows = report.Rules.Select(rule => Html($"""
            <td class="nowrap">{rule.Title}</td>{Numbers(rule.OpenAtStart, rule.Opened, rule.Fixed, rule.Waived, rule.Withdrawn, rule.Open)}
            <td class="number">{Duration(rule.MedianHoursToFix)}</td>
            """));
        const string Note = "Withdrawn is gone without a repair: the policy changed, it could not be checked, or a wipe or cut took it.";
        return Section("Findings by rule", Note, headings, [.. rows], "No finding was open in this period.");
    }

    private static IHtmlContent Coverage(ProgressCoverage coverage)
    {
        var headings = Html($"""
            <th class="number">Hosts</th><th class="number">Read since the start</th>
            <th class="number">Read only before</th><th class="number">Never read</th>
            """);
        const string Note = "As it is now. A host keeps its findings until it is read again, and one that was never read has none.";
        return Section("Coverage", Note, headings, [Numbers(coverage.Hosts, coverage.Read, coverage.ReadEarlier, coverage.NeverRead)], "");
    }

    private static IHtmlContent Changes(ProgressReport report, Func<long, string>? linkToChange)
    {
        var headings = Html($"""
            <th>Change</th><th>Started</th><th>Drafted by</th><th>Approved by</th>
            <th class="number">Hosts written</th><th class="number">Rolled back</th>
            """);
        var rows = report.Changes.Select(change => Html($"""
            <td class="message">{Title(change)} <small class="muted">{change.State.ToKebab().Replace('-', ' ')}</small></td>
            <td class="nowrap">{Time(change.StartedAt)}</td><td>{change.Author}</td>
            <td>{change.ApprovedBy} <small class="muted nowrap">{Time(change.ApprovedAt)}</small></td>
            {Numbers(change.Written, change.RolledBack)}
            """));
        return Section("Changes", "Those being applied in the period, as they stand now.", headings, [.. rows], "No change was applied.");

        IHtmlContent Title(ProgressChange change) => linkToChange is null
            ? Html($"#{change.Id} {change.Title}")
            : Html($"<a href=\"{linkToChange(change.Id)}\">#{change.Id} {change.Title}</a>");
    }

    private static IHtmlContent Waivers(ProgressReport report)
    {
        var headings = Html($"<th>Finding</th><th>Hosts</th><th>Reason</th><th>Owner</th><th>Granted by</th><th>Until</th>");
        var rows = report.Waivers.Select(waiver => Html($"""
            <td class="message">{RuleCatalog.Find(waiver.Rule)?.Title ?? waiver.Rule} <small class="muted">{waiver.Subject}</small></td>
            <td>{waiver.Host ?? (waiver.Tag is null ? "All" : $"Tagged {waiver.Tag}")}</td>
            <td class="message">{waiver.Reason}</td><td>{waiver.Owner}</td>
            <td>{waiver.CreatedBy} <small class="muted nowrap">{Day(waiver.CreatedAt)}</small></td>
            <td class="nowrap">{Day(waiver.EndsAt)}</td>
            """));
        return Section("Waivers", "Those in force at some time in the period.", headings, [.. rows], "No waiver was in force.");
    }

    private static HtmlContentBuilder Numbers(params int[] counts) =>
        Join(counts.Select(count => Html($"<td class=\"number\">{count:N0}</td>")));

    private static IHtmlContent Section(string title, string note, IHtmlContent headings, List<IHtmlContent> rows, string whenEmpty)
    {
        var table = Html($"""
            <div class="table-scroll" tabindex="0" role="group" aria-label="{title}"><table>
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
