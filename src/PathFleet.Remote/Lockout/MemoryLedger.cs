namespace PathFleet.Remote.Lockout;

/// <summary>A ledger for a command that runs once, with no database.</summary>
public sealed class MemoryLedger : ILogonLedger
{
    private readonly Turnstile _trials = new();
    private int _failures;

    public async Task<ILogonTrial> BeginTrialAsync(CancellationToken cancellationToken)
    {
        var turn = await _trials.EnterAsync(cancellationToken);
        if (_failures < ILogonLedger.FailureLimit)
        {
            return new Trial(this, turn);
        }

        turn.Dispose();
        throw new HostException(
            HostErrorKind.CredentialSuspended, "Not tried: the credential was rejected twice in a row, and another failure could lock the account.", "Check the user name and password.");
    }

    private sealed class Trial(MemoryLedger ledger, IDisposable turn) : ILogonTrial
    {
        public Task AcceptedAsync(HostTarget target)
        {
            ledger._failures = 0;
            return Task.CompletedTask;
        }

        public Task<bool> RejectedAsync(HostTarget target, HostException failure) => Task.FromResult(++ledger._failures >= ILogonLedger.FailureLimit);

        public ValueTask DisposeAsync()
        {
            turn.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
