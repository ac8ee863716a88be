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

    private sealed class OpenGate : ILogonGate
    {
        public Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken) => logon(cancellationToken);
    }
}
