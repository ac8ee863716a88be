namespace PathFleet.Storage.Policies;

/// <summary>Accepts a finding for a time, on one host, on those with a tag, or with neither on all. It stays as a record once ended.</summary>
public sealed class Waiver
{
    public long Id { get; init; }

    public required string Rule { get; init; }

    /// <summary>The folder, command or extension; null for every finding of the rule.</summary>
    public string? Subject { get; init; }

    public string? Host { get; init; }

    public string? Tag { get; init; }

    /// <summary>The person or team that answers for it.</summary>
    public required string Owner { get; init; }

    public required string Reason { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required string CreatedBy { get; init; }

    public DateTimeOffset? EndedAt { get; set; }

    /// <summary>Null unless it was ended before it expired.</summary>
    public string? RevokedBy { get; set; }
}
