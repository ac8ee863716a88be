using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Changes.Summary;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Drafting;

/// <summary>Ends a dry run by giving it its digest, which covers all that an approver is shown: every host's exact values, their consequences, the rollout and its order.</summary>
internal sealed class PlanSeal(
    FleetDbContext db,
    ChangeTransitions transitions,
    MachineReview machines,
    PlanSummaries summaries,
    PlanOrder order,
    ApprovalSettings approval,
    TimeProvider time)
{
    public async Task<Change> SealAsync(Actor actor, Change change, CancellationToken cancellationToken)
    {
        await machines.ReviewAsync(change, cancellationToken);
        var summary = await summaries.OfAsync(change, cancellationToken);
        await order.FixAsync(change, summary, cancellationToken);
        var hosts = await db.HostsOf(change.Id).OrderBy(row => row.Id)
            .Select(row => new { row.Name, row.State, row.Machine, row.MachineAddress, row.EditHash, row.ChangesCommands, row.Place })
            .ToListAsync(cancellationToken);
        var plan = new { change.Id, change.Title, change.Scope, change.Sid, change.Variable, change.Fixes, change.Rollout, hosts };
        change.Digest = Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(plan)));
        change.HostsToWrite = hosts.Count(host => host.State == ChangeHostState.Pending);
        change.HostsWithCommandChanges = hosts.Count(host => host.ChangesCommands);
        change.SummaryLines = summary.Sentences();
        change.ExpiresAt = time.GetUtcNow() + approval.PlanLifetime;
        return await transitions.MoveAsync(actor, change, ChangeState.Planned, $"The plan writes to {change.HostsToWrite:N0} of {hosts.Count:N0} hosts.", cancellationToken);
    }
}
