using PathFleet.Audit.Snapshots;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Files;
using PathFleet.Remote;

namespace PathFleet.Audit.Scans;

/// <summary>Reads one host within its deadline. Whatever goes wrong with the host becomes its result.</summary>
internal sealed class HostScanner(IHostConnector connector, ObservationCollector reader, ScanSettings settings, TimeProvider time, ILogger<HostScanner> logger)
{
    public async Task<VisitResult> ReadAsync(ClaimedHost claim, DialRun dialer, FanOut.Turn turn, CancellationToken cancellationToken)
    {
        var beganAt = time.GetUtcNow();
        using var deadline = new CancellationTokenSource(settings.HostDeadline, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellationToken);
        try
        {
            if (claim.IsStranded)
            {
                return Failed(new(HostErrorKind.Unreachable, $"No running node serves {claim.Host.Name}.", "Start a node without a tag, or give the host a node's tag."));
            }

            turn.Dialling();
            var (target, gate) = await dialer.TargetAsync(claim.Host, either.Token);
            await using var session = await connector.ConnectAsync(target, new TurnGate(gate, turn, deadline, settings.HostDeadline), either.Token);
            await turn.AnsweredAsync(either.Token);
            return await reader.ReadAsync(session, claim.Host.Id, claim.KnownListings, either.Token) with { Version = claim.Version };
        }
        catch (Exception exception) when (cancellationToken.IsCancellationRequested)
        {
            throw new OperationCanceledException(null, exception, cancellationToken);
        }
        catch (HostException failure)
        {
            return Failed(failure);
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            return Failed(new(
                HostErrorKind.Timeout,
                $"Reading {claim.Host.Name} took longer than {settings.HostDeadline.TotalSeconds:0.#} s.",
                "Check the host's load and the link to it, or raise PathFleet:Scans:HostDeadline."));
        }
        catch (Exception exception) when (StorageFault.Describe(exception) is null)
        {
            logger.LogError(exception, "Reading {Host} failed unexpectedly", claim.Host.Name);
            return Failed(new(HostErrorKind.Protocol, $"Reading {claim.Host.Name} failed unexpectedly. The service's log has the cause."));
        }

        VisitResult Failed(HostException failure) => new(claim.Host.Id, beganAt) { Error = HostError.Of(failure), Version = claim.Version };
    }

    /// <summary>A host that reaches its logon has answered. The time that it then queues is ours, so its deadline starts afresh.</summary>
    private sealed class TurnGate(ILogonGate gate, FanOut.Turn turn, CancellationTokenSource deadline, TimeSpan limit) : ILogonGate
    {
        public async Task<T> PassAsync<T>(Func<CancellationToken, Task<T>> logon, CancellationToken cancellationToken)
        {
            deadline.CancelAfter(Timeout.InfiniteTimeSpan);
            await turn.AnsweredAsync(cancellationToken);
            return await gate.PassAsync(
                passed =>
                {
                    deadline.CancelAfter(limit);
                    return logon(passed);
                },
                cancellationToken);
        }
    }
}
