namespace PathFleet.Remote.Lockout;

/// <summary>
/// One run's use of one credential. Logons go one at a time until one succeeds. After a rejection the next logon goes to a
/// witness, a host that accepted the credential before: if it still does, the fault is the rejecting host's alone.
/// </summary>
/// <param name="witness">A host that accepted the credential in an earlier run.</param>
/// <param name="suspects">Names of hosts that rejected it before, which let the others go first.</param>
public sealed class LockoutGuard(
    IHostConnector connector, ILogonLedger ledger, TimeProvider time, HostTarget? witness = null, IReadOnlyCollection<string>? suspects = null)
{
    // A run can pause for hours, in which the password may change.
    private static readonly TimeSpan ProofLasts = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(2);

    private readonly Turnstile _trials = new();
    private readonly TaskCompletionSource _settled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile HostTarget? _witness = witness;
    private volatile HostException? _suspension;
    private long _provenAt;
    private volatile bool _proven;

    private bool IsProven => _proven && time.GetElapsedTime(Interlocked.Read(ref _provenAt)) < ProofLasts;

    public Task<IHostSession> ConnectAsync(HostTarget target, CancellationToken cancellationToken) => connector.ConnectAsync(target, GateFor(target), cancellationToken);

    public ILogonGate GateFor(HostTarget target) => new Gate(this, target);

    private async Task<T> PassAsync<T>(HostTarget target, Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken)
    {
        if (!IsProven)
        {
            if (suspects?.Contains(target.Name) == true)
            {
                await Task.WhenAny(_settled.Task, Task.Delay(HeadStart, time, cancellationToken));
            }

            using var turn = await _trials.EnterAsync(cancellationToken);
            if (!IsProven)
            {
                return await TryAloneAsync(target, logon, cancellationToken);
            }
        }

        try
        {
            var result = await logon(cancellationToken);
            NoteSuccess(target);
            return result;
        }
        catch (HostException failure) when (failure.Kind == HostErrorKind.LogonFailed)
        {
            _proven = false;
            await DoubtAsync(target, failure, cancellationToken);
            throw;
        }
    }

    private async Task<T> TryAloneAsync<T>(HostTarget target, Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken)
    {
        await using var trial = await BeginTrialAsync(cancellationToken);
        try
        {
            var result = await logon(cancellationToken);
            await ProveAsync(trial, target);
            return result;
        }
        catch (HostException failure) when (failure.Kind == HostErrorKind.LogonFailed)
        {
            await JudgeAsync(trial, target, failure, cancellationToken);
            throw;
        }
    }

    /// <summary>Logons that were on their way together are judged once, by whichever comes here first.</summary>
    private async Task DoubtAsync(HostTarget target, HostException failure, CancellationToken cancellationToken)
    {
        using var turn = await _trials.EnterAsync(cancellationToken);
        try
        {
            if (!IsProven)
            {
                await using var trial = await BeginTrialAsync(cancellationToken);
                await JudgeAsync(trial, target, failure, cancellationToken);
            }
        }
        catch (HostException suspended) when (suspended.Kind == HostErrorKind.CredentialSuspended)
        {
            // The host's own rejection is the better error.
        }
    }

    private async Task JudgeAsync(ILogonTrial trial, HostTarget target, HostException failure, CancellationToken cancellationToken)
    {
        if (await trial.RejectedAsync(target, failure) || _witness is not { } known || (known.Address == target.Address && known.Port == target.Port))
        {
            return;
        }

        var watched = new WatchedGate();
        try
        {
            await using var session = await connector.ConnectAsync(known, watched, cancellationToken);
        }
        catch (HostException second) when (!watched.Passed)
        {
            _witness = null;
            if (second.Kind == HostErrorKind.LogonFailed)
            {
                await trial.RejectedAsync(known, second);
            }

            return;
        }
        catch (HostException)
        {
            // Only the logon matters here.
        }

        await ProveAsync(trial, known);
    }

    private async Task<ILogonTrial> BeginTrialAsync(CancellationToken cancellationToken)
    {
        if (_suspension is { } known)
        {
            throw new HostException(known.Kind, known.Message, known.Remedy);
        }

        try
        {
            return await ledger.BeginTrialAsync(cancellationToken);
        }
        catch (HostException suspension)
        {
            _suspension = suspension;
            _settled.TrySetResult();
            throw;
        }
    }

    private async Task ProveAsync(ILogonTrial trial, HostTarget target)
    {
        await trial.AcceptedAsync(target);
        NoteSuccess(target);
        _proven = true;
        _settled.TrySetResult();
    }

    private void NoteSuccess(HostTarget target)
    {
        _witness = target;
        Interlocked.Exchange(ref _provenAt, time.GetTimestamp());
    }

    private sealed class Gate(LockoutGuard guard, HostTarget target) : ILogonGate
    {
        public Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken) =>
            guard.PassAsync(target, logon, cancellationToken);
    }

    private sealed class WatchedGate : ILogonGate
    {
        public bool Passed { get; private set; }

        public async Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken)
        {
            var result = await logon(cancellationToken);
            Passed = true;
            return result;
        }
    }
}
