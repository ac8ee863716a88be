using PathFleet.Storage.Policies;

namespace PathFleet.Audit.Policies;

/// <param name="Owner">The person or team that answers for it.</param>
/// <param name="Subject">A finding's subject: its folder, command or extension. Left out, every finding of the rule is waived.</param>
/// <param name="Host">With neither a host nor a tag, it holds on every host.</param>
internal sealed record WaiverRequest(string Rule, string Owner, string Reason, DateTimeOffset ExpiresAt, string? Subject = null, string? Host = null, string? Tag = null);

internal enum WaiverState
{
    Active,
    Expired,
    Revoked,
}

internal sealed record WaiverSummary(
    long Id,
    WaiverState State,
    string Rule,
    string? Subject,
    string? Host,
    string? Tag,
    string Owner,
    string Reason,
    DateTimeOffset ExpiresAt,
    DateTimeOffset CreatedAt,
    string CreatedBy,
    DateTimeOffset? EndedAt,
    string? RevokedBy)
{
    /// <summary>How many findings it covers now.</summary>
    public int Findings { get; init; }

    public static WaiverSummary Of(Waiver waiver) => new(
        waiver.Id,
        waiver.EndedAt is null ? WaiverState.Active : waiver.RevokedBy is null ? WaiverState.Expired : WaiverState.Revoked,
        waiver.Rule,
        waiver.Subject,
        waiver.Host,
        waiver.Tag,
        waiver.Owner,
        waiver.Reason,
        waiver.ExpiresAt,
        waiver.CreatedAt,
        waiver.CreatedBy,
        waiver.EndedAt,
        waiver.RevokedBy);
}
