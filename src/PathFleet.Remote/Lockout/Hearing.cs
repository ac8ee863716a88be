namespace PathFleet.Remote.Lockout;

/// <summary>Lets witnesses log on one at a time, and ends as soon as one has accepted or rejected the credential.</summary>
internal sealed class Hearing(ILogonTrial trial, CancellationToken cancellationToken) : IDisposable
{
    private readonly CancellationTokenSource _over = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
    private readonly Turnstile _stand = new();

    public CancellationToken Over => _over.Token;

    public Testimony Testimony { get; private set; } = Testimony.NoAnswer;

    /// <summary>The witness that gave the answer.</summary>
    public HostTarget? Speaker { get; private set; }

    public ILogonGate GateFor(HostTarget witness) => new Gate(this, witness);

    public void Dispose() => _over.Dispose();

    private async Task<T> HearAsync<T>(HostTarget witness, Func<CancellationToken, Task<T>> step, Func<T, bool> isProof)
    {
        using var turn = await _stand.EnterAsync(Over);
        Over.ThrowIfCancellationRequested();
        try
        {
            var result = await step(Over);
            if (isProof(result))
            {
                await CloseAsync(witness, Testimony.Accepted);
                await trial.AcceptedAsync(witness);
            }

            return result;
        }
        catch (HostException failure) when (failure.BlamesCredential)
        {
            await CloseAsync(witness, Testimony.Rejected);
            await trial.RejectedAsync(witness, failure);
            throw;
        }
    }

    private Task CloseAsync(HostTarget witness, Testimony testimony)
    {
        Speaker = witness;
        Testimony = testimony;
        return _over.CancelAsync();
    }

    private sealed class Gate(Hearing hearing, HostTarget witness) : ILogonGate
    {
        public Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken) =>
            hearing.HearAsync(witness, logon, _ => true);

        public Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> step, Func<T, bool> isProof, CancellationToken cancellationToken) =>
            hearing.HearAsync(witness, step, isProof);
    }
}
