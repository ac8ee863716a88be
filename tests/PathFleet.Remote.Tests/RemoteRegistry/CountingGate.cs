namespace PathFleet.Remote.Tests.RemoteRegistry;

internal sealed class CountingGate : ILogonGate
{
    public int Logons { get; private set; }

    /// <summary>How many logons pass before the credential is suspended.</summary>
    public int Allowed { get; init; } = int.MaxValue;

    public Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken) => ++Logons <= Allowed
        ? logon(cancellationToken)
        : throw new HostException(HostErrorKind.CredentialSuspended, "The credential is suspended.");
}
