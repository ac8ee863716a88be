using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Core.HostLists;
using PathFleet.Inventory.Credentials;
using PathFleet.Inventory.Hosts;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage;

namespace PathFleet.Demo;

/// <summary>Enters the simulated hosts and their credentials.</summary>
internal sealed class DemoInventory(FleetDbContext db, DemoFleet fleet, CredentialStore credentials, HostMerger merger, HostInventory inventory)
{
    private const int HostsAtOnce = 10_000;
    private const string Usual = "demo";
    private const string Stale = "demo-old-password";
    private const string Elsewhere = "demo-lab";

    public async Task AddCredentialsAsync(DateTimeOffset since, CancellationToken cancellationToken)
    {
        await AddAsync(Usual, "svc-pathfleet", DemoFleet.Password, "*.demo.test");
        await AddAsync(Stale, "svc-inventory", "changed since", "*.demo.test");
        await AddAsync(Elsewhere, "svc-lab", DemoFleet.Password, "*.lab.demo.test");
        var stale = await db.Credentials.SingleAsync(credential => credential.Name == Stale, cancellationToken);
        (stale.SuspendedAt, stale.FailedLogons, stale.LastFailure) = (since, 2, $"Simulated hosts rejected the password. They accept '{DemoFleet.Password}'.");

        Task AddAsync(string name, string user, string password, string scope) => credentials.CreateAsync(
            Actor.Service, new NewCredential { Name = name, Username = user, Domain = "DEMO", Password = password, Scope = [scope] }, cancellationToken);
    }

    /// <summary>Adds or removes hosts at the end of the fleet. Call it inside a transaction.</summary>
    public async Task ResizeAsync(int from, int to, CancellationToken cancellationToken)
    {
        await db.LockAsync(FleetDbContext.HostsLock, cancellationToken);
        var known = await credentials.NamesAsync(cancellationToken);
        foreach (var hosts in Enumerable.Range(Math.Min(from, to), Math.Abs(to - from)).Select(fleet.Describe).Chunk(HostsAtOnce))
        {
            if (to > from)
            {
                var listed = hosts.Select(host => new ListedHost(0, host.Name, null, null, null, known.Find(CredentialOf(host).Equals), host.Tags));
                await merger.MergeAsync(new HostList([.. listed], [], []), preview: false, cancellationToken);
                continue;
            }

            var names = hosts.Select(host => host.Name).ToList();
            if (await db.ActiveHosts.Select(host => host.Name).Where(name => EF.Parameter(names).Contains(name)).ToListAsync(cancellationToken) is { Count: > 0 } left)
            {
                await inventory.RemoveAsync(Actor.Service, new HostSelection(left), cancellationToken);
            }
        }
    }

    private static string CredentialOf(DemoHost host) => host.Failure switch
    {
        HostErrorKind.CredentialSuspended => Stale,
        HostErrorKind.OutOfScope => Elsewhere,
        _ => Usual,
    };
}
