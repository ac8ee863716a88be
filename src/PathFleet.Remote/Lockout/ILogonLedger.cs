namespace PathFleet.Remote.Lockout;

/// <summary>One credential's record of failed logons, shared by every run that uses it.</summary>
public interface ILogonLedger
{
    /// <summary>Under the lowest lockout threshold in use, which is 3.</summary>
    const int FailureLimit = 2;

    /// <summary>Waits until nobody else is trying the credential. Throws <see cref="HostErrorKind.CredentialSuspended"/> when nobody may.</summary>
    Task<ILogonTrial> BeginTrialAsync(CancellationToken cancellationToken);
}

/// <summary>The sole right to try a credential, until disposed. Recording cannot be cancelled: the logon has happened.</summary>
public interface ILogonTrial : IAsyncDisposable
{
    /// <summary>The host that rejected the credential, if none has accepted it since.</summary>
    string? UnexplainedRejection => null;

    Task AcceptedAsync(HostTarget target);

    /// <returns>Whether the credential is now suspended.</returns>
    Task<bool> RejectedAsync(HostTarget target, HostException failure);
}
