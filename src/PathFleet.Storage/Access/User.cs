using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Access;

[Index(nameof(Name), IsUnique = true)]
[Index(nameof(ExternalId), IsUnique = true)]
public sealed class User
{
    public long Id { get; init; }

    /// <summary>In lower case.</summary>
    public required string Name { get; init; }

    public required Role Role { get; set; }

    /// <summary>Null for a user who has only tokens, or signs in through OpenID Connect.</summary>
    public string? PasswordHash { get; set; }

    /// <summary>The OpenID Connect issuer and subject.</summary>
    public string? ExternalId { get; init; }

    /// <summary>Another issuer and subject that tried to sign in under this name, and waits for an admin to link it.</summary>
    public string? NewExternalId { get; set; }

    public DateTimeOffset? NewExternalIdSeenAt { get; set; }

    public string? MailAddress { get; set; }

    /// <summary>Names of the events that the user is mailed about. Null until they choose.</summary>
    public List<string>? MailEvents { get; set; }

    /// <summary>They may approve their own changes. Cleared as soon as anybody else can approve.</summary>
    public bool ApprovesAlone { get; set; }

    public bool Disabled { get; set; }

    /// <summary>Carried by every cookie; a new one ends them all.</summary>
    public Guid SessionStamp { get; set; } = Guid.NewGuid();

    public int FailedSignIns { get; set; }

    public DateTimeOffset? LockedUntil { get; set; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? LastSignInAt { get; set; }

    public void ForgetNewExternalId()
    {
        NewExternalId = null;
        NewExternalIdSeenAt = null;
    }
}

/// <summary>Each role includes those before it.</summary>
public enum Role
{
    Viewer,
    Operator,
    Approver,
    Admin,
}
