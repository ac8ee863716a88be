using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Credentials;

/// <summary>Fields that are left out stay as they are. Not a record, which would print the password.</summary>
internal sealed class CredentialUpdate
{
    public string? Username { get; init; }

    /// <summary>Empty for none.</summary>
    public string? Domain { get; init; }

    public string? Password { get; init; }

    /// <summary>The path of a keytab on each node.</summary>
    public string? Keytab { get; init; }

    /// <summary>The name of a Kerberos ticket cache on each node.</summary>
    public string? TicketCache { get; init; }

    public IReadOnlyList<string>? Scope { get; init; }
}

/// <summary>Needs a user name, a scope, and one of a password, a keytab and a ticket cache.</summary>
internal sealed class NewCredential
{
    public required string Name { get; init; }

    public required string Username { get; init; }

    public string? Domain { get; init; }

    public string? Password { get; init; }

    public string? Keytab { get; init; }

    public string? TicketCache { get; init; }

    public required IReadOnlyList<string> Scope { get; init; }

    public CredentialUpdate AsUpdate() => new()
    {
        Username = Username,
        Domain = Domain,
        Password = Password,
        Keytab = Keytab,
        TicketCache = TicketCache,
        Scope = Scope,
    };
}

/// <param name="Hosts">How many hosts name it; others may use it through its scope.</param>
internal sealed record CredentialSummary(
    string Name,
    string Username,
    string? Domain,
    CredentialKind Kind,
    IReadOnlyList<string> Scope,
    int Hosts,
    bool Suspended,
    DateTimeOffset? SuspendedAt,
    int FailedLogons,
    string? LastFailure,
    DateTimeOffset? LastSuccessAt,
    DateTimeOffset UpdatedAt);
