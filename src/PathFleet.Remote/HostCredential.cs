namespace PathFleet.Remote;

/// <summary>An account with one of a password, a keytab and a ticket cache. Not a record, which would print the password.</summary>
public sealed class HostCredential
{
    public required string Username { get; init; }

    public string? Domain { get; init; }

    public string? Password { get; init; }

    /// <summary>The path of a Kerberos keytab on the machine that runs PathFleet.</summary>
    public string? Keytab { get; init; }

    /// <summary>The name of a Kerberos ticket cache on the machine that runs PathFleet.</summary>
    public string? TicketCache { get; init; }

    public override string ToString() => string.IsNullOrEmpty(Domain) ? Username : $@"{Domain}\{Username}";
}
