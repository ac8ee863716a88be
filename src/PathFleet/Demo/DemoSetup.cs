using System.Globalization;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Audit.Policies;
using PathFleet.Audit.Scans;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Startup;
using PathFleet.Remote.Demo;
using PathFleet.Storage;
using PathFleet.Storage.Scans;

namespace PathFleet.Demo;

/// <summary>Fills a new demo, leaves what its users have done to an older one, and starts a scan. Each step is done whole or not at all.</summary>
internal sealed class DemoSetup(
    FleetDbContext db,
    DemoPlan plan,
    DemoInventory inventory,
    DemoPast past,
    PolicyWrites policies,
    ScanControl scans,
    ActivityLog activity,
    TimeProvider time,
    ILogger<DemoSetup> logger) : IStartupStep
{
    /// <summary>So that a very large demo starts as soon as one of this size. The other hosts join the fleet today.</summary>
    private const int MostHostsWithPast = 5000;

    private const string Sized = "demo.sized";

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        if (!await db.PolicyRevisions.AnyAsync(cancellationToken))
        {
            await policies.CommitAsync(() => AddStandardsAsync(cancellationToken), cancellationToken);
        }

        var last = await db.Activity.Where(entry => entry.Action == Sized).OrderByDescending(entry => entry.Id).FirstOrDefaultAsync(cancellationToken);
        var size = int.Parse(last?.Subject ?? "0", CultureInfo.InvariantCulture);
        if (size == 0)
        {
            logger.LogInformation("Building {Hosts} simulated hosts and {Days} days of history", plan.Hosts, DemoFleet.DaysRemembered);
            await ResizeAsync(0, size = Math.Min(plan.Hosts, MostHostsWithPast), cancellationToken);
        }

        if (size != plan.Hosts)
        {
            await ResizeAsync(size, plan.Hosts, cancellationToken);
        }

        if (last?.Subject != Digits(plan.Hosts) || !await db.Scans.AnyAsync(scan => scan.State == ScanState.Running, cancellationToken))
        {
            var everything = ScanControl.Describe(new HostSelection(All: true));
            await db.WriteAsync(() => scans.AddAsync(Actor.Service, db.ActiveHosts, everything, schedule: null, cancellationToken), cancellationToken);
        }
    }

    private static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);

    private Task AddStandardsAsync(CancellationToken cancellationToken)
    {
        var now = time.GetUtcNow();
        var since = now.AddDays(-DemoFleet.DaysRemembered);
        DemoPolicies.AddTo(db, since, now);
        return inventory.AddCredentialsAsync(since, cancellationToken);
    }

    private Task ResizeAsync(int from, int to, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await inventory.ResizeAsync(from, to, cancellationToken);
            if (from == 0)
            {
                await past.ReplayAsync(to, cancellationToken);
            }

            activity.Record(Actor.Service, Sized, Digits(to), "simulated hosts");
        },
        cancellationToken);
}
