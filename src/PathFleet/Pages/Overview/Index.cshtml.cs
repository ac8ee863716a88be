using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Audit.History;
using PathFleet.Audit.Scans;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Shared;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Scans;

namespace PathFleet.Pages.Overview;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(
    FleetDbContext db, FleetTotals fleetTotals, WaitingWork waiting, WeekNews week, ScanControl scans, TimeProvider time) : FleetPage
{
    private const int DaysCharted = 90;

    public FleetCounts Totals { get; private set; } = null!;

    public WeekNews Week => week;

    public IReadOnlyList<Concern> ForMe { get; private set; } = [];

    public IReadOnlyList<Concern> News { get; private set; } = [];

    public IReadOnlyList<Concern> Concerns { get; private set; } = [];

    public IReadOnlyList<FleetTotal> Trend { get; private set; } = [];

    public Scan? RunningScan { get; private set; }

    public Scan? LastScan { get; private set; }

    public bool HasCredential { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        var standings = BesideAsync((FleetDbContext own) => FleetCounts.StandingsAsync(own, cancellationToken));
        var latest = db.Scans.AsNoTracking().OrderByDescending(scan => scan.Id);
        RunningScan = await latest.FirstOrDefaultAsync(scan => scan.State == ScanState.Running, cancellationToken);
        LastScan = await latest.FirstOrDefaultAsync(scan => scan.State == ScanState.Completed, cancellationToken);
        Totals = await FleetCounts.ReadAsync(db, standings, cancellationToken);
        var present = new FleetTotal
        {
            At = time.GetUtcNow(),
            Hosts = Totals.Hosts,
            Errors = Totals.Findings.Errors,
            Warnings = Totals.Findings.Warnings,
        };
        Trend = await fleetTotals.ListAsync(DaysCharted, present, cancellationToken);
        HasCredential = await db.Credentials.AnyAsync(cancellationToken);
        ForMe = [.. Concern.ForMe(await waiting.ReadAsync(Actor, cancellationToken))];
        News = await week.ReadAsync(Totals, cancellationToken);
        Concerns = [.. Concern.OfFleet(Totals, mayDraft: Can(Role.Operator))];
    }

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostScanAsync(CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            await scans.StartAsync(Actor, new HostSelection(All: true), cancellationToken);
            return LocalRedirect("/");
        },
        () => OnGetAsync(cancellationToken));
}
