using Microsoft.EntityFrameworkCore;
using PathFleet.Inventory.Hosts;
using PathFleet.Storage;
using PathFleet.Storage.Policies;

namespace PathFleet.Audit.Policies;

/// <summary>The one way to change a policy or a waiver, so that every node notices and the findings follow.</summary>
internal sealed class PolicyWrites(FleetDbContext db, FindingsRefresh findings)
{
    public async Task WriteAsync(Func<Task> work, CancellationToken cancellationToken)
    {
        await CommitAsync(work, cancellationToken);
        await findings.RequestAsync(cancellationToken);
    }

    /// <summary>For when no host has findings yet.</summary>
    public Task CommitAsync(Func<Task> work, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync("policies", cancellationToken);
            await work();
            if (await db.PolicyRevisions.ExecuteUpdateAsync(set => set.SetProperty(row => row.Number, row => row.Number + 1), cancellationToken) == 0)
            {
                db.PolicyRevisions.Add(new PolicyRevision { Number = 1 });
            }
        },
        cancellationToken);
}
