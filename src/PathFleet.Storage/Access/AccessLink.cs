using System.ComponentModel.DataAnnotations;

namespace PathFleet.Storage.Access;

/// <summary>A link that lets its holder in without a password. Only the hash of its secret is kept.</summary>
public sealed class AccessLink
{
    [Key]
    public required string Hash { get; init; }

    public required AccessLinkPurpose Purpose { get; init; }

    /// <summary>Null for the link that creates the first admin.</summary>
    public long? UserId { get; init; }

    public User? User { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }
}

public enum AccessLinkPurpose
{
    CreateAdmin,
    SetPassword,

    /// <summary>For the demo only, and usable until it expires, so that one person can play author and approver.</summary>
    DemoSignIn,
}
