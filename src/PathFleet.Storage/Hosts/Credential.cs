using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Hosts;

public enum CredentialKind
{
    Password,
    Keytab,
    TicketCache,
}

[Index(nameof(Name), IsUnique = true)]
public sealed class Credential
{
    public long Id { get; init; }

    /// <summary>In lower case.</summary>
    public required string Name { get; init; }

    public required string Username { get; set; }

    public string? Domain { get; set; }

    public CredentialKind Kind { get; set; }

    /// <summary>The password, or where the keytab or ticket cache is, encrypted with the key ring.</summary>
    public required string Secret { get; set; }

    /// <summary>The name patterns and networks that it may be sent to.</summary>
    public required List<string> Scope { get; set; }

    public DateTimeOffset UpdatedAt { get; set; }

    /// <summary>Counts updates, so that a logon with the old password says nothing about the new one.</summary>
    public int Revision { get; set; }

    /// <summary>Rejections since the last success.</summary>
    public int FailedLogons { get; set; }

    public string? LastFailure { get; set; }

    public DateTimeOffset? LastSuccessAt { get; set; }

    /// <summary>A host that accepted it, which is asked again when another rejects it.</summary>
    public string? AcceptedBy { get; set; }

    public DateTimeOffset? SuspendedAt { get; set; }

    /// <summary>The node that is trying the credential while the others wait for the outcome.</summary>
    public Guid? TrialNodeId { get; set; }

    public DateTimeOffset? TrialStartedAt { get; set; }

    /// <summary>The hosts that rejected it last, newest first. They are tried after the others.</summary>
    public List<string> RejectedBy { get; set; } = [];
}
