namespace PathFleet.Remote.Tests.RemoteRegistry;

internal sealed class CountingGate : ILogonGate
{
    private int _logons;

    public int Logons => _logons;

    /// <summary>How many logons pass before the credential is suspended.</summary>
    public int Allowed { get; init; } = int.MaxValue;

    /// <summary>What happens while a logon waits here.</summary>
    public Action? Waiting { get; init; }

    public Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken)
    {
        Waiting?.Invoke();
        return Interlocked.Increment(ref _logons) <= Allowed
            ? logon(cancellationToken)
            : throw new HostException(HostErrorKind.CredentialSuspended, "The credential is suspended.");
    }
}
