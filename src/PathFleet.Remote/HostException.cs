namespace PathFleet.Remote;

/// <summary>A host could not be read or written. The message says what happened; the remedy, what to change.</summary>
public sealed class HostException(HostErrorKind kind, string message, string? remedy = null, Exception? cause = null)
    : Exception(message, cause)
{
    internal const string RunDoctor = "Run pathfleet doctor on this host to see which step fails.";

    internal const string UseDomainAccount =
        "Use a domain account that is an administrator of the host. A local one gets a filtered token over the network, "
        + "and the STIGs forbid lifting that with LocalAccountTokenFilterPolicy.";

    public HostErrorKind Kind { get; } = kind;

    /// <summary>The step of connecting that failed, where the kind does not already say.</summary>
    public ConnectionStep? Step { get; init; }

    /// <summary>
    /// Whether the refusal means a wrong, expired, locked or disabled password, and so counts towards suspending the credential.
    /// A logon that a policy of the host or the domain forbids is refused with a sound password too.
    /// </summary>
    public bool BlamesCredential { get; init; } = kind == HostErrorKind.LogonFailed;

    /// <summary>A named pipe broke or was refused, although its service is there.</summary>
    internal bool IsPipeFailure { get; init; }

    /// <summary>A refusal of NTLM that Kerberos would not have met.</summary>
    internal bool NeedsKerberos { get; init; }

    /// <summary>The domain has no account with the service principal name that was asked for.</summary>
    internal bool IsUnknownService { get; init; }

    /// <summary>The message is fixed text, with nothing of the host or the account in it.</summary>
    internal bool IsAnonymous { get; init; }

    public string Remedy { get; } = remedy ?? kind switch
    {
        HostErrorKind.Unreachable => "Check that the host is on, that its name resolves and that its firewall admits this machine.",
        HostErrorKind.Timeout => "Check the host's load and any firewall on the way, or raise the time-outs in the settings.",
        HostErrorKind.LogonFailed => "Check the credential's user name, domain and password, and that the account is not locked or expired.",
        HostErrorKind.CredentialSuspended => "Have an admin update or resume the credential.",
        HostErrorKind.OutOfScope => "Have an admin add this address to the credential's scope, or give the host another credential.",
        HostErrorKind.NoCredential => "Give the host a credential.",
        HostErrorKind.AccessDenied => UseDomainAccount,
        HostErrorKind.ServiceUnavailable => "Set the Remote Registry service to start automatically, or use the cim transport.",
        _ => RunDoctor,
    };

    public string MessageWithRemedy => $"{Message} {Remedy}";

    /// <summary>The same failure, with more said about it.</summary>
    internal HostException Retold(string message, string remedy) =>
        new(Kind, message, remedy, this) { Step = Step, BlamesCredential = BlamesCredential };
}

public enum HostErrorKind
{
    Unreachable,
    Timeout,

    /// <summary>The host or the domain refused the logon. It may count towards a lockout, so it is never retried.</summary>
    LogonFailed,
    CredentialSuspended,
    OutOfScope,
    NoCredential,
    AccessDenied,
    ServiceUnavailable,

    /// <summary>The host offers only something unsafe: a guest session, no signing, an untrusted certificate.</summary>
    Insecure,

    /// <summary>A reply was malformed, tampered with or unexpected.</summary>
    Protocol,
}
