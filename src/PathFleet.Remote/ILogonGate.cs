namespace PathFleet.Remote;

/// <summary>Stands between connecting and logging on, so that a stale password is not tried on many hosts at once.</summary>
public interface ILogonGate
{
    /// <summary>A gate that lets every logon through, for a single host.</summary>
    static ILogonGate Open { get; } = new OpenGate();

    /// <summary>
    /// Runs <paramref name="logon"/> when it is safe, or throws <see cref="HostErrorKind.CredentialSuspended"/>.
    /// The logon reports a rejected credential with <see cref="HostException.BlamesCredential"/>, and starts its own
    /// deadline when it is called, since the wait here is not the host's fault.
    /// </summary>
    Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken);

    /// <summary>
    /// For a first step that may or may not put the credential to the test, such as asking for a Kerberos ticket. What follows it
    /// and cannot count towards a lockout belongs outside the gate, where a host that hangs holds up no other.
    /// </summary>
    /// <param name="isProof">Whether the step's result shows that the credential was accepted.</param>
    Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> step, Func<T, bool> isProof, CancellationToken cancellationToken) =>
        PassAsync(step, cancellationToken);

    private sealed class OpenGate : ILogonGate
    {
        public Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken) => logon(cancellationToken);
    }
}
