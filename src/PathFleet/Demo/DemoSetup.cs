using System.Globalization;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access;
using PathFleet.Activity;
using PathFleet.Hosting;
using PathFleet.Storage;

namespace PathFleet.Demo;

/// <summary>Fills a new demo, and leaves what its users have done to an older one.</summary>
internal sealed class DemoSetup(FleetDbContext db, DemoPlan plan, DemoInventory inventory, ActivityLog activity) : IStartupStep
{
    private const string Sized = "demo.sized";

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        var last = await db.Activity.Where(entry => entry.Action == Sized).OrderByDescending(entry => entry.Id).FirstOrDefaultAsync(cancellationToken);
        var size = int.Parse(last?.Subject ?? "0", CultureInfo.InvariantCulture);
        if (size != plan.Hosts)
        {
            await db.WriteAsync(() => FillAsync(size, cancellationToken), cancellationToken);
        }
    }

    private async Task FillAsync(int size, CancellationToken cancellationToken)
    {
        if (size == 0)
        {
            await inventory.AddCredentialsAsync(cancellationToken);
        }

        await inventory.ResizeAsync(size, plan.Hosts, cancellationToken);
        activity.Record(Actor.Service, Sized, plan.Hosts.ToString(CultureInfo.InvariantCulture), "simulated hosts");
    }
}
