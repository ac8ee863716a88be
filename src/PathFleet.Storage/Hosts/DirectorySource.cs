using Microsoft.EntityFrameworkCore;
using PathFleet.Core.HostLists;

namespace PathFleet.Storage.Hosts;

public enum DirectoryProtection
{
    /// <summary>Port 389, encrypted by Kerberos or NTLM, as Windows's own tools do it.</summary>
    Sealed,
    Ldaps,
}

/// <summary>A query of Active Directory whose computers are kept in the host list.</summary>
[Index(nameof(Name), IsUnique = true)]
public sealed class DirectorySource
{
    public long Id { get; init; }

    public required string Name { get; init; }

    public string Server { get; set; } = "";

    public int? Port { get; set; }

    public DirectoryProtection Protection { get; set; }

    /// <summary>PEM; null to trust what the operating system trusts.</summary>
    public string? CaCertificate { get; set; }

    public string BaseDn { get; set; } = "";

    public string? Filter { get; set; }

    public bool IncludeDisabled { get; set; }

    /// <summary>For the query; null to use the credential whose scope covers the server.</summary>
    public long? CredentialId { get; set; }

    [DeleteBehavior(DeleteBehavior.Restrict)]
    public Credential? Credential { get; set; }

    /// <summary>Given to the hosts that it adds.</summary>
    public long? HostCredentialId { get; set; }

    [DeleteBehavior(DeleteBehavior.Restrict)]
    public Credential? HostCredential { get; set; }

    public Transport Transport { get; set; }

    public List<string> Tags { get; set; } = [];

    /// <summary>In UTC; null to sync only on request.</summary>
    public string? Cron { get; set; }

    public DateTimeOffset? LastAttemptAt { get; set; }

    public DateTimeOffset? LastSyncAt { get; set; }

    /// <summary>Why the last attempt failed; null when it did not.</summary>
    public string? LastError { get; set; }
}
