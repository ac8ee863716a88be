using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Access;

[Index(nameof(Hash), IsUnique = true)]
public sealed class ApiToken
{
    public long Id { get; init; }

    public long UserId { get; init; }

    public required User User { get; init; }

    public required string Name { get; init; }

    /// <summary>A ceiling: the token never acts above its user's present role.</summary>
    public required Role Role { get; init; }

    /// <summary>The other users who made it, or a token that it was made with. Null until worked out for a token from version 1.0.</summary>
    public List<long>? MakerIds { get; set; }

    public required string Hash { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? ExpiresAt { get; init; }

    public DateTimeOffset? LastUsedAt { get; set; }
}
