using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Audit.Policies;
using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Inventory.Hosts;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Policies;
using PathFleet.Storage.Routines;

namespace PathFleet.Changes.Routines;

/// <summary>A routine together with its policy and its approver, as they stand now.</summary>
/// <param name="Policy">Null when it follows none, or that policy has been deleted.</param>
/// <param name="IsApproverInOffice">The user who approved it is enabled, and still an approver.</param>
internal sealed record LiveRoutine(Routine Row, RoutineTerms Terms, StoredPolicy? Policy, bool IsApproverInOffice)
{
    public string Name => Row.Name;

    /// <summary>The times are part of it, so that an edit which is later taken back still voids an approval.</summary>
    public string Digest => field ??= Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(
        new { Row.Name, Row.Terms, Saved = Row.UpdatedAt.ToUnixTimeMilliseconds(), Policy = PolicyPart() })));

    public HostSelection Selection => Terms.OwnSelection() ?? (Policy is null ? new HostSelection() : NamedPolicy.From(Policy).Selection);

    public Actor Actor => new(null, $"(routine {Name})", Role.Operator);

    /// <summary>Nobody who had the last word on what it does may approve it, or its drafts.</summary>
    public List<long> Authors => Policy?.UpdatedAt > Row.UpdatedAt ? [.. Row.AuthorIds.Union(Policy.EditorIds ?? [])] : Row.AuthorIds;

    public IReadOnlyList<HostLeftAlone> LeftAlone => Row.LeftAlone is null ? [] : StoredJson.Read<IReadOnlyList<HostLeftAlone>>(Row.LeftAlone);

    public static async Task<LiveRoutine> OfAsync(FleetDbContext db, Routine row, CancellationToken cancellationToken)
    {
        var terms = StoredJson.Read<RoutineTerms>(row.Terms);
        var policy = await db.Policies.AsNoTracking().SingleOrDefaultAsync(policy => policy.Name == terms.Policy, cancellationToken);
        var approver = await db.Users.AsNoTracking().SingleOrDefaultAsync(user => user.Id == row.ApproverId, cancellationToken);
        return new LiveRoutine(row, terms, policy, approver is { Disabled: false, Role: >= Role.Approver });
    }

    public static async Task<LiveRoutine?> FindAsync(FleetDbContext db, string? name, CancellationToken cancellationToken)
    {
        var row = await db.Routines.SingleOrDefaultAsync(routine => routine.Name == name, cancellationToken);
        return row is null ? null : await OfAsync(db, row, cancellationToken);
    }

    /// <summary>Empty when its policy is gone, or asks for nothing.</summary>
    public IReadOnlyList<Fix> Fixes() => Terms.Fixes ?? (Policy is null ? [] : NamedPolicy.From(Policy).Terms.Fixes());

    public StandingApproval? ApprovalAt(DateTimeOffset now) => Row.ApprovedDigest is null || WhyVoid(now) is not null
        ? null
        : new StandingApproval(Row.Approver!, Row.ApprovedAt!.Value, Row.ApprovalExpiresAt!.Value, Digest);

    /// <summary>Null when its approval holds, or it was never given one.</summary>
    public string? WhyVoid(DateTimeOffset now) => Row switch
    {
        { ApprovedDigest: null } => null,
        { StopReason: { } reason } => reason,
        _ when Row.ApprovedDigest != Digest => $"The approval by {Row.Approver} is void, because the routine or its policy was edited.",
        _ when Row.ApprovalExpiresAt <= now => $"The approval by {Row.Approver} has lapsed.",
        _ when !IsApproverInOffice => $"The approval by {Row.Approver} is void, because they are no longer an approver.",
        _ => null,
    };

    private object? PolicyPart() => Policy is null ? null : new { Policy.Tags, Policy.Terms, Saved = Policy.UpdatedAt.ToUnixTimeMilliseconds() };
}
