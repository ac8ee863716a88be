using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Demo;

/// <summary>
/// Keeps demos and real installs apart: a demo lets people in without a password, and its hosts do not exist.
/// The database carries a mark of its own, since it can be restored or shared without its folder.
/// </summary>
internal sealed class DemoGuard(FleetDbContext db, DataFolder data, ActivityLog activity, DemoPlan? plan = null) : IStartupStep
{
    private const string Mark = "demo.created";

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        var folder = new DemoFolder(data);
        var marked = await db.Activity.AnyAsync(entry => entry.Action == Mark, cancellationToken);
        if (plan is null && (marked || folder.IsClaimed))
        {
            throw new StartupException($"The data in {data.Root} is a demo's, with simulated hosts. Run pathfleet demo on it, or give the service another folder with --data.");
        }

        if (plan is null || marked)
        {
            return;
        }

        if (await db.Hosts.AnyAsync(cancellationToken)
            || await db.Credentials.AnyAsync(cancellationToken)
            || await db.Users.AnyAsync(user => user.PasswordHash != null || user.ExternalId != null, cancellationToken))
        {
            folder.Release();
            throw new StartupException($"The database of {data.Root} belongs to a real install, and the demo has added nothing to it. Run the demo without --data.");
        }

        activity.Record(Actor.CommandLine, Mark, detail: $"Simulated hosts from the seed {plan.Seed}");
        await db.SaveChangesAsync(cancellationToken);
    }
}
