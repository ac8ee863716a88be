using PathFleet.Remote;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Visiting;

/// <param name="Setting">The setting that holds the limit, for the remedy.</param>
internal sealed record VisitDeadline(TimeSpan Limit, string Setting);

/// <summary>Work on one host, each connection within a deadline that counts the host's time and never our own queues.</summary>
internal sealed class HostVisit(DialRun run, FleetHost host, VisitDeadline deadline, TimeProvider time)
{
    private bool _isConnected;

    public FleetHost Host => host;

    /// <summary>Its place among the hosts that are visited at once; null for a visit on its own.</summary>
    public FanOut.Turn? Turn { get; init; }

    /// <summary>No running node serves the host, so it is failed without being dialled.</summary>
    public bool IsStranded { get; init; }

    /// <summary>The credential that the last connection failed on, because it was rejected or is suspended.</summary>
    public long? RefusedCredential { get; private set; }

    /// <summary>Connects, works and disconnects. It can be called again after a failure.</summary>
    /// <exception cref="HostException">The host failed, or took too long.</exception>
    public async Task<T> RunAsync<T>(Func<IHostSession, CancellationToken, Task<T>> work, CancellationToken cancellationToken)
    {
        if (IsStranded)
        {
            throw HostShare.Stranded(host);
        }

        RefusedCredential = null;
        _isConnected = false;
        using var clock = new CancellationTokenSource(deadline.Limit, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(clock.Token, cancellationToken);
        try
        {
            Turn?.Dialling();
            await using var session = await run.ConnectAsync(host, gate => new TimedGate(gate, this, clock), either.Token);
            await TakeTurnAsync(clock, either.Token);
            _isConnected = true;
            clock.CancelAfter(deadline.Limit);
            var result = await work(session, either.Token);
            await run.RememberAsync(host, session.Connection);
            return result;
        }
        catch (OperationCanceledException) when (clock.IsCancellationRequested && !cancellationToken.IsCancellationRequested)
        {
            throw new HostException(
                HostErrorKind.Timeout,
                $"{host.Name} took longer than {deadline.Limit.TotalSeconds:0.#} s.",
                $"Check the host's load and the link to it, or raise {deadline.Setting}.");
        }
        catch (HostException failure) when (failure.BlamesCredential || failure.Kind == HostErrorKind.CredentialSuspended)
        {
            RefusedCredential = await run.CredentialOfAsync(host, cancellationToken);
            throw;
        }
        finally
        {
            Turn?.StopWaiting();
        }
    }

    /// <summary>The host has answered. If it had stood aside it now queues, and that time is ours.</summary>
    private Task TakeTurnAsync(CancellationTokenSource clock, CancellationToken cancellationToken)
    {
        clock.CancelAfter(Timeout.InfiniteTimeSpan);
        return Turn?.AnsweredAsync(cancellationToken) ?? Task.CompletedTask;
    }

    private void WaitForHost(CancellationTokenSource clock)
    {
        clock.CancelAfter(deadline.Limit);

        // A session logs on again when it falls back to the plain mode. Its work is under way then, so it keeps its place.
        if (!_isConnected)
        {
            Turn?.Dialling();
        }
    }

    /// <summary>Runs the clock only while the logon itself runs: before and after it, the gate is busy with other hosts.</summary>
    private sealed class TimedGate(ILogonGate gate, HostVisit visit, CancellationTokenSource clock) : ILogonGate
    {
        public Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken) =>
            PassAsync(logon, _ => true, cancellationToken);

        public async Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> step, Func<T, bool> isProof, CancellationToken cancellationToken)
        {
            await visit.TakeTurnAsync(clock, cancellationToken);
            var result = await gate.PassAsync(TimedAsync, isProof, cancellationToken);
            visit.WaitForHost(clock);
            return result;

            async Task<T> TimedAsync(CancellationToken passed)
            {
                visit.WaitForHost(clock);
                try
                {
                    return await step(passed);
                }
                finally
                {
                    clock.CancelAfter(Timeout.InfiniteTimeSpan);
                }
            }
        }
    }
}
