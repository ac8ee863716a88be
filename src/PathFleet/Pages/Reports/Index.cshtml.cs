using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Permissions;
using PathFleet.Audit.Queries;
using PathFleet.Audit.Reports;
using PathFleet.Changes.Drafting;
using PathFleet.Core.Rules;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Changes;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Reports;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(ReportReader reader, HostInventory inventory, RemedyDrafts drafts, FolderQueries folders) : FleetPage
{
    [FromRoute]
    public string? Name { get; set; }

    public ReportKind Report => Name is null ? ReportKind.Invalid : ReportNames.Report(Name);

    public ReportFilter Filter { get; private set; } = new();

    public IReadOnlyList<TagSummary> Tags { get; private set; } = [];

    /// <summary>Of the chosen hosts and severity, whatever rule or subject is looked at.</summary>
    public ReportOverview Overview { get; private set; } = null!;

    public ReportSummary Summary => Overview.Reports.Single(summary => summary.Report == Report);

    /// <summary>Null when the findings are shown host by host.</summary>
    public ListReply<ReportGroup>? Groups { get; private set; }

    public ListReply<ReportRow>? Rows { get; private set; }

    /// <summary>Of the writable folders, in the security report of the fleet or of a tag.</summary>
    public IReadOnlyList<WritableCause> Causes { get; private set; } = [];

    public bool MayDraft => Can(Role.Operator) && Filter.Waived != true;

    public (string Title, string Purpose) Heading => Report switch
    {
        ReportKind.Invalid => ("Invalid entries", "Entries that lead nowhere, or that some programs cannot read."),
        ReportKind.Duplicates => ("Duplicates", "Folders that a PATH lists more than once."),
        ReportKind.Ordering => ("Ordering", "Where the order of entries decides which program runs, or how long a search takes."),
        ReportKind.Length => ("Length", "Values that are long enough to be cut off, or already have been."),
        ReportKind.Security => ("Security", "Folders in which an unprivileged user could plant a program or DLL."),
        _ => ("Breaches of policy", "Hosts that differ from the policy for their tags, or whose PATHEXT is damaged."),
    };

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        Filter = ReadFilter();
        var overview = BesideAsync((ReportTotals totals) => totals.ReadAsync(Filter with { Rule = null, Subject = null }, cancellationToken));
        Tags = await inventory.ListTagsAsync(cancellationToken);
        if (Report == ReportKind.Security && Filter with { Tag = null, Rule = null } == new ReportFilter() && Filter.Rule is null or RuleIds.WritableFolder)
        {
            Causes = await folders.CausesAsync(Filter.Tag, cancellationToken);
        }

        if ((Request.Text("view") ?? ((Filter.Host ?? Filter.Search ?? Filter.Subject) is null ? "causes" : "hosts")) == "hosts")
        {
            Rows = await reader.RowsAsync(Report, Filter, Paging, cancellationToken);
        }
        else
        {
            Groups = Paging.Slice(await reader.GroupsAsync(Report, Filter, cancellationToken));
        }

        Overview = await overview;
    }

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostDraftAsync(string? cause, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var filter = ReadFilter();
            if (filter.Rule == RuleIds.Truncated)
            {
                // Not every host has an earlier value, so the source is the user's to choose.
                var hosts = new Dictionary<string, string?> { ["rule"] = filter.Rule, ["tag"] = filter.Tag, ["q"] = filter.Search, ["host"] = filter.Host };
                return LocalRedirect($"/changes/new{QueryString.Create(hosts.Where(term => term.Value is not null))}");
            }

            var findings = new FindingsRequest(Report, filter.Rule, filter.Subject, Severity: filter.Severity, Rollout: RolloutForm.Preset, Cause: cause);
            findings = (filter.Host ?? filter.Search ?? filter.Tag) is null
                ? findings with { All = true }
                : findings with { Hosts = await reader.HostNamesAsync(filter, cancellationToken) };
            return LocalRedirect(Links.Change((await drafts.FromFindingsAsync(Actor, findings, cancellationToken)).Id));
        },
        () => OnGetAsync(cancellationToken));

    public string Link(ReportFilter filter, string? view = null) => $"/reports/{Report.ToKebab()}{filter.ToQuery(("view", view))}";

    public string TabLink(ReportKind report) => $"/reports/{report.ToKebab()}{(Filter with { Rule = null, Subject = null }).ToQuery()}";

    public string DraftLink(ReportFilter filter) => $"/reports/{Report.ToKebab()}{filter.ToQuery(("handler", "Draft"))}";

    public string CsvLink(string part) => $"/api/v1/reports/{Report.ToKebab()}{part}{Filter.ToQuery(("format", "csv"))}";

    public ReportFilter FilterFor(ReportGroup group) => Filter with { Rule = group.Rule, Severity = group.Severity.ToKebab(), Subject = group.Subject };

    private ReportFilter ReadFilter() => new(
        Request.Text("tag"), Request.Text("host"), Request.Text("rule"), Request.Text("severity"), Request.Text("subject"), Request.Text("waived") == "true" ? true : null, Request.Text("q"));
}
