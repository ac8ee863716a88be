using PathFleet.Remote.Security;

namespace PathFleet.Remote.Smb;

/// <summary>The connection of an SMB logon, which is replaced when the host has dropped it.</summary>
internal sealed class SmbLogonLine(SmbSession first, Func<CancellationToken, Task<SmbSession>> dial) : ILogonLine
{
    private SmbResponse? _answer;

    public SmbSession Session { get; private set; } = first;

    public bool IsClosed => Session.Connection.IsClosed;

    public async Task RedialAsync(CancellationToken cancellationToken)
    {
        Session.Dispose();
        Session = await dial(cancellationToken);
    }

    public async Task<bool> OfferAsync(byte[] offer, CancellationToken cancellationToken)
    {
        await UntilCancelledAsync(async () => _answer = await SmbLogon.SendAsync(Session.Connection, offer), cancellationToken);
        return _answer!.Status == NtStatus.MoreProcessingRequired;
    }

    public Task FinishAsync(ISecurityContext security, CancellationToken cancellationToken) =>
        UntilCancelledAsync(() => Session.FinishLogonAsync(security, _answer!), cancellationToken);

    /// <summary>Closes, and does not abandon: the logon must have stopped before its context is freed.</summary>
    private async Task UntilCancelledAsync(Func<Task> step, CancellationToken cancellationToken)
    {
        using var cancellation = cancellationToken.Register(Session.Dispose);
        try
        {
            await step();
        }
        catch (HostException error) when (error.Kind == HostErrorKind.Unreachable && cancellationToken.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellationToken);
        }
    }
}
