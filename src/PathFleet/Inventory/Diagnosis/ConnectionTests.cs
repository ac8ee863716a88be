using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Inventory.Hosts;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Remote.Diagnosis;
using PathFleet.Storage;

namespace PathFleet.Inventory.Diagnosis;

/// <summary>Tests a host of the fleet, dialled as a scan would dial it, so that its credential's scope and the lockout protection hold.</summary>
internal sealed class ConnectionTests(HostSelector hosts, HostDialer dialer, WriteSettings writes, FleetDbContext db, ActivityLog activity)
{
    public static void EnsureAllowed(bool write, WriteSettings writes)
    {
        if (write && writes.ReadOnly)
        {
            throw Refusal.Conflict("PathFleet is read-only (PathFleet:Writes:ReadOnly), so it will not write a scratch value.");
        }
    }

    public async Task<DiagnosisReport> RunAsync(Actor actor, string name, bool write, CancellationToken cancellationToken)
    {
        var host = await hosts.GetAsync(name, cancellationToken);
        EnsureAllowed(write, writes);

        // Recorded first, so that no write to a host goes unrecorded.
        await db.WriteAsync(
            () =>
            {
                activity.Record(actor, "host.tested", host.Name, write ? "with a scratch write" : null);
                return Task.CompletedTask;
            },
            cancellationToken);
        var run = dialer.BeginRun();
        return await new HostDoctor(host.Name, host.Address ?? host.Name, token => run.ConnectAsync(host, token)).ExamineAsync(write, cancellationToken);
    }
}
