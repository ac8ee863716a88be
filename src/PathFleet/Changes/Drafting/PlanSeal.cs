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
        change.Digest = DigestOf(plan);
        change.HostsToWrite = hosts.Count(host => host.State == ChangeHostState.Pending);
        change.HostsWithCommandChanges = hosts.Count(host => host.ChangesCommands);
        change.SummaryLines = summary.Sentences();
        change.ExpiresAt = time.GetUtcNow() + approval.PlanLifetime;
        return await transitions.MoveAsync(actor, change, ChangeState.Planned, $"The plan writes to {change.HostsToWrite:N0} of {hosts.Count:N0} hosts.", cancellationToken);
    }

    /// <summary>Hashed as it is written, since the JSON of a large plan runs to tens of megabytes.</summary>
    private static string DigestOf<TPlan>(TPlan plan)
    {
        using var sha256 = SHA256.Create();
        using var hashing = new CryptoStream(Stream.Null, sha256, CryptoStreamMode.Write);
        JsonSerializer.Serialize(hashing, plan);
        hashing.FlushFinalBlock();
        return Convert.ToHexStringLower(sha256.Hash!);
    }
}
