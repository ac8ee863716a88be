using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Core.HostLists;
using PathFleet.Inventory.Credentials;
using PathFleet.Inventory.Hosts;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Remote;
using PathFleet.Remote.Diagnosis;
using PathFleet.Remote.Diagnosis.Deep;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Diagnosis;

/// <summary>Tests a host of the fleet, dialled as a scan would dial it, so that its credential's scope and the lockout protection hold.</summary>
internal sealed class ConnectionTests(
    HostSelector hosts,
    CredentialStore credentials,
    HostVisits visits,
    IHostConnector connector,
    WriteSettings writes,
    FleetDbContext db,
    ActivityLog activity,
    TimeProvider time)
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
        var host = await BeginAsync(actor, name, write, cancellationToken);
        return await ExamineAsync(host, write, cancellationToken);
    }

    /// <summary>Only reads. The host need not be in the fleet, but must be in the credential's scope.</summary>
    public async Task<DiagnosisReport> TestCredentialAsync(Actor actor, string name, CredentialTest test, CancellationToken cancellationToken)
    {
        var credential = await credentials.GetAsync(name, cancellationToken);
        if (!HostName.TryNormalise(test.Host, out var hostName, out var problem))
        {
            throw Refusal.BadInput($"The host's name {problem}.");
        }

        if (test.Port is < 1 or > ushort.MaxValue)
        {
            throw Refusal.BadInput($"A port is from 1 to {ushort.MaxValue}.");
        }

        var known = await db.ActiveHosts.AsNoTracking().SingleOrDefaultAsync(row => row.Name == hostName, cancellationToken);
        var host = known ?? new FleetHost { Name = hostName };
        host.Port = test.Port ?? host.Port;
        host.Transport = test.Transport ?? host.Transport;
        host.CredentialId = await credentials.IdOfAsync(credential.Name, cancellationToken);
        activity.Record(actor, "credential.tested", credential.Name, $"on {hostName}");
        await db.SaveChangesAsync(cancellationToken);
        return await ExamineAsync(host, write: false, cancellationToken);
    }

    /// <param name="otherPort">The port of the transport that the host does not use.</param>
    public async Task<DeepReport> RunDeepAsync(Actor actor, string name, bool write, int? otherPort, CancellationToken cancellationToken)
    {
        var host = await BeginAsync(actor, name, write, cancellationToken);
        var run = visits.BeginRun();
        var asStored = new HostTarget(host.Name, host.Address ?? host.Name, host.Port, host.Transport, Credential: null);
        return await new DeepDoctor(asStored, ConnectAsync, time) { OtherPort = otherPort }.ExamineAsync(write, cancellationToken);

        async Task<IHostSession> ConnectAsync(HostTarget route, CancellationToken token)
        {
            var (target, gate) = await run.TargetAsync(host, token);
            var variant = target with { Transport = route.Transport, Port = route.Port, PlainMode = route.PlainMode };
            return await connector.ConnectAsync(variant, gate, token);
        }
    }

    private Task<DiagnosisReport> ExamineAsync(FleetHost host, bool write, CancellationToken cancellationToken)
    {
        var run = visits.BeginRun();
        var doctor = new HostDoctor(host.Name, host.Address ?? host.Name, token => run.ConnectAsync(host, token));
        return doctor.ExamineAsync(write, cancellationToken);
    }

    private async Task<FleetHost> BeginAsync(Actor actor, string name, bool write, CancellationToken cancellationToken)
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
        return host;
    }
}
