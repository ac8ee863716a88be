namespace PathFleet.Remote;

public interface IHostConnector
{
    /// <summary>Connects, and logs on inside <paramref name="gate"/>. Fails only with a <see cref="HostException"/> or by cancellation.</summary>
    Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken);
}
