namespace PathFleet.Remote.Lockout;

/// <summary>
/// One run's use of one credential. Logons go one at a time until one succeeds. When a host rejects it or hangs, the next logon
/// goes to a witness, a host that accepted the credential before: if that still does, the fault is the first host's alone.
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
    private Witnesses? _witnesses;
    private volatile HostException? _suspension;
    private long _provenAt;
    private volatile bool _proven;

    /// <summary>Finds hosts that accepted the credential in earlier runs, in place of the one given. Asked only when one is needed.</summary>
    public Func<CancellationToken, Task<IReadOnlyList<HostTarget>>> FindWitnesses { get; init; } =
        _ => Task.FromResult<IReadOnlyList<HostTarget>>(witness is null ? [] : [witness]);

    private Witnesses Witnesses => LazyInitializer.EnsureInitialized(ref _witnesses, () => new Witnesses(connector, FindWitnesses));

    private bool IsProven => _proven && time.GetElapsedTime(Interlocked.Read(ref _provenAt)) < ProofLasts;

    public Task<IHostSession> ConnectAsync(HostTarget target, CancellationToken cancellationToken) =>
        connector.ConnectAsync(target, GateFor(target), cancellationToken);

    public ILogonGate GateFor(HostTarget target) => new Gate(this, target);

    private async Task<T> PassAsync<T>(Logon<T> logon, CancellationToken cancellationToken)
    {
        if (IsProven)
        {
            return await TryWithOthersAsync(logon, cancellationToken);
        }

        if (suspects?.Contains(logon.Target.Name) == true)
        {
            await Task.WhenAny(_settled.Task, Task.Delay(HeadStart, time, cancellationToken));
        }

        using (await _trials.EnterAsync(cancellationToken))
        {
            if (!IsProven)
            {
                return await TryAloneAsync(logon, cancellationToken);
            }
        }

        return await TryWithOthersAsync(logon, cancellationToken);
    }

    private async Task<T> TryWithOthersAsync<T>(Logon<T> logon, CancellationToken cancellationToken)
    {
        try
        {
            var result = await logon.Step(cancellationToken);
            if (logon.IsProof(result))
            {
                Witnesses.Add(logon.Target);
                Interlocked.Exchange(ref _provenAt, time.GetTimestamp());
            }

            return result;
        }
        catch (HostException failure) when (failure.BlamesCredential)
        {
            _proven = false;
            Witnesses.Discredit(logon.Target);
            await DoubtAsync(logon.Target, failure, cancellationToken);
            throw;
        }
    }

    private async Task<T> TryAloneAsync<T>(Logon<T> logon, CancellationToken cancellationToken)
    {
        await using var trial = await BeginTrialAsync(cancellationToken);
        if (trial.UnexplainedRejection is { } rejecter && (rejecter == logon.Target.Name || suspects?.Contains(logon.Target.Name) == true))
        {
            await SpareLastTryAsync(trial, logon.Target, rejecter, cancellationToken);
        }

        try
        {
            var result = await logon.Step(cancellationToken);
            if (logon.IsProof(result))
            {
                await trial.AcceptedAsync(logon.Target);
                Witnesses.Add(logon.Target);
                NoteProof();
            }

            return result;
        }
        catch (HostException failure) when (failure.BlamesCredential)
        {
            await JudgeAsync(trial, logon.Target, failure, cancellationToken);
            throw;
        }
        catch (HostException failure) when (failure.Kind == HostErrorKind.Timeout)
        {
            // The hosts behind it in the queue are often its neighbours, and would each hang as long.
            Witnesses.Discredit(logon.Target);
            await AskWitnessesAsync(trial, cancellationToken);
            throw;
        }
    }

    /// <summary>One more failure suspends the credential, so that try is not spent on a host that is known to reject it.</summary>
    private async Task SpareLastTryAsync(ILogonTrial trial, HostTarget suspect, string rejecter, CancellationToken cancellationToken)
    {
        Witnesses.Discredit(suspect);
        switch (await AskWitnessesAsync(trial, cancellationToken))
        {
            case Testimony.NoAnswer:
                throw new HostException(
                    HostErrorKind.LogonFailed,
                    $"Not tried: {rejecter} was the last to reject the credential, and no host that accepted it before answers now.",
                    "Check the account on this host. It is tried again once any other host has accepted the credential.")
                {
                    BlamesCredential = false,
                };
            case Testimony.Rejected:
                throw new HostException(HostErrorKind.CredentialSuspended, "Not tried: the credential was rejected twice in a row.");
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
        Witnesses.Discredit(target);
        var isSuspended = await trial.RejectedAsync(target, failure);
        if (!isSuspended)
        {
            await AskWitnessesAsync(trial, cancellationToken);
        }
    }

    private async Task<Testimony> AskWitnessesAsync(ILogonTrial trial, CancellationToken cancellationToken)
    {
        var testimony = await Witnesses.AskAsync(trial, cancellationToken);
        if (testimony == Testimony.Accepted)
        {
            NoteProof();
        }

        return testimony;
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

    private void NoteProof()
    {
        Interlocked.Exchange(ref _provenAt, time.GetTimestamp());
        _proven = true;
        _settled.TrySetResult();
    }

    private sealed record Logon<T>(HostTarget Target, Func<CancellationToken, Task<T>> Step, Func<T, bool> IsProof);

    private sealed class Gate(LockoutGuard guard, HostTarget target) : ILogonGate
    {
        public Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken) =>
            PassAsync(logon, _ => true, cancellationToken);

        public Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> step, Func<T, bool> isProof, CancellationToken cancellationToken) =>
            guard.PassAsync(new Logon<T>(target, step, isProof), cancellationToken);
    }
}
