using PathFleet.Audit.Snapshots;
using PathFleet.Remote;
using PathFleet.Remote.Lockout;
using PathFleet.Remote.Observing;

namespace PathFleet.Cli.Check;

/// <summary>Reads and audits hosts side by side. They share one credential, so they share one guard against locking it.</summary>
internal sealed class FleetCheck(IHostConnector connector, HostAudit audit, TimeProvider time)
{
    private static readonly TimeSpan LongestRead = TimeSpan.FromMinutes(2);

    private readonly LockoutGuard _guard = new(connector, new MemoryLedger(), time);

    /// <summary>One answer for each target, in order.</summary>
    public async Task<IReadOnlyList<CheckedHost>> RunAsync(IReadOnlyList<HostTarget> targets, int parallel, Action done, CancellationToken cancellationToken)
    {
        var hosts = new CheckedHost[targets.Count];
        await Parallel.ForAsync(0, targets.Count, new ParallelOptions { MaxDegreeOfParallelism = parallel, CancellationToken = cancellationToken }, async (i, token) =>
        {
            try
            {
                hosts[i] = audit.Of(targets[i].Name, (await ObserveAsync(targets[i], token)).Observation);
            }
            catch (HostException failure)
            {
                var error = HostError.Of(failure);
                hosts[i] = new CheckedHost(targets[i].Name) { Error = failure.Kind == HostErrorKind.NoCredential ? error with { Remedy = "Name an account with --user." } : error };
            }

            done();
        });
        return hosts;
    }

    private async Task<ObservedHost> ObserveAsync(HostTarget target, CancellationToken cancellationToken)
    {
        // The deadline starts after the logon, which has its own and may have waited for other hosts.
        await using var session = await _guard.ConnectAsync(target, cancellationToken);
        using var deadline = new CancellationTokenSource(LongestRead, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellationToken);
        try
        {
            return await HostObserver.ObserveAsync(session, new ObserveOptions { StartTime = false, Fixes = audit.Fixes }, either.Token);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            throw new HostException(HostErrorKind.Timeout, $"Reading {target.Name} took longer than {LongestRead.TotalSeconds:0} s.", "Check the host's load and the link to it.");
        }
    }
}
