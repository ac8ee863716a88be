using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using PathFleet.Access.Roles;
using PathFleet.Audit.Drift;
using PathFleet.Audit.History;
using PathFleet.Audit.HostViews;
using PathFleet.Audit.Scans;
using PathFleet.Changes.Backups;
using PathFleet.Changes.Drafting;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Inventory.Credentials;
using PathFleet.Inventory.Diagnosis;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;
using PathFleet.Storage.Scans;

namespace PathFleet.Pages.Hosts;

internal enum HostTab
{
    Entries,
    Commands,
    History,
    User,
    Backups,
    Connection,
}

[NeedsRole(Role.Viewer)]
internal sealed partial class HostModel(
    HostDetailQuery details,
    HostHistory history,
    FolderHistory folderHistory,
    Alarms alarms,
    HostBackups backups,
    CredentialStore credentials,
    HostInventory inventory,
    ConnectionTests tests,
    ScanControl scanControl,
    ScanQuery scans,
    ChangeDrafts drafts,
    RemedyDrafts remedies) : FleetPage
{
    private const int AlarmsShown = 3;

    [FromRoute]
    public string Name { get; set; } = "";

    [FromQuery]
    public HostTab Tab { get; set; }

    /// <summary>The query of the host list that led here.</summary>
    [FromQuery]
    public string? List { get; set; }

    /// <summary>A scan of this host to wait for.</summary>
    [FromQuery]
    public long? Scan { get; set; }

    public HostDetail Host { get; private set; } = null!;

    public PathAnalysis? Analysis => Host.Analysis;

    public bool IsBeingScanned { get; private set; }

    public IReadOnlyList<AlarmView> Alarms { get; private set; } = [];

    public IReadOnlyList<EntryAge> Ages { get; private set; } = [];

    public ListReply<TimelineStep> Timeline { get; private set; } = new([], 0);

    public IReadOnlyList<FolderEvent> FolderEvents { get; private set; } = [];

    public IReadOnlyList<BackupView> Backups { get; private set; } = [];

    public string? BackupsProblem { get; private set; }

    public IReadOnlyList<string> CredentialNames { get; private set; } = [];

    /// <summary>The value whose backups are shown, and that a draft edits.</summary>
    public EditTarget Target =>
        new(EnumNames.ParseOptional<EditScope>(Request.Query["scope"], "scope") ?? EditScope.MachinePath, Request.Query["sid"].FirstOrDefault())
        {
            Variable = Request.Query["variable"].FirstOrDefault(),
        };

    public string ListAddress => List is null ? "/hosts" : $"/hosts{QueryString.Create(QueryHelpers.ParseQuery(List))}";

    public string Address(HostTab tab) => $"{Links.Host(Name)}?tab={tab.ToKebab()}{(List is null ? null : $"&list={Uri.EscapeDataString(List)}")}";

    /// <summary>Names the snapshot on show, since a form refers to an entry by its place in it.</summary>
    public string Post(string handler, HostTab? tab = null) => $"{Address(tab ?? Tab)}&handler={handler}&seen={Host.SnapshotId}";

    public string Draft() => $"/changes/new?host={Uri.EscapeDataString(Host.Name)}";

    /// <summary>What a form that was refused held in this field.</summary>
    public string? Typed(string field) => Problem is not null && Request.HasFormContentType ? Request.Form[field].FirstOrDefault() : null;

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        // The scan is asked about first, so that once it has ended the host is read as it left it.
        IsBeingScanned = Scan is { } scan && (await scans.GetAsync(scan, cancellationToken)).State == ScanState.Running;
        Host = await details.GetAsync(Name, cancellationToken);
        Alarms = (await alarms.ListAsync(new AlarmFilter(Host.Name, Open: true), new Paging(AlarmsShown), cancellationToken)).Items;
        switch (Tab)
        {
            case HostTab.History:
                Timeline = await history.TimelineAsync(Name, Paging, cancellationToken);
                FolderEvents = await folderHistory.EventsAsync(Name, cancellationToken);
                Ages = await history.FirstSeenAsync(Name, cancellationToken);
                break;
            case HostTab.Backups:
                await ReadBackupsAsync(cancellationToken);
                break;
            case HostTab.Connection:
                CredentialNames = await credentials.NamesAsync(cancellationToken);
                break;
        }
    }

    private async Task ReadBackupsAsync(CancellationToken cancellationToken)
    {
        try
        {
            Backups = await backups.ListAsync(Name, Target, cancellationToken);
        }
        catch (Exception exception) when (ProblemReplies.Describe(exception) is var (_, detail))
        {
            BackupsProblem = detail;
        }
    }
}
