using PathFleet.Audit.Snapshots;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Files;
using PathFleet.Remote;

namespace PathFleet.Audit.Scans;

/// <summary>Reads one host. Whatever goes wrong with the host becomes its result.</summary>
internal sealed class HostScanner(ObservationCollector collector, ScanSettings settings, TimeProvider time, ILogger<HostScanner> logger)
{
    public async Task<VisitResult> ReadAsync(ClaimedHost claim, DialRun run, FanOut.Turn turn, CancellationToken cancellationToken)
    {
        var beganAt = time.GetUtcNow();
        var visit = run.Visit(claim.Host, settings.Deadline(), turn, claim.IsStranded);
        try
        {
            var result = await visit.RunAsync((session, deadline) => collector.ReadAsync(session, claim.Host.Id, claim.Known, deadline), cancellationToken);
            return result with { Version = claim.Version };
        }
        catch (Exception exception) when (cancellationToken.IsCancellationRequested)
        {
            throw new OperationCanceledException(null, exception, cancellationToken);
        }
        catch (HostException failure)
        {
            return Failed(failure);
        }
        catch (Exception exception) when (StorageFault.Describe(exception) is null)
        {
            logger.LogError(exception, "Reading {Host} failed unexpectedly", claim.Host.Name);
            return Failed(new(HostErrorKind.Protocol, $"Reading {claim.Host.Name} failed unexpectedly. The service's log has the cause."));
        }

        VisitResult Failed(HostException failure) => new(claim.Host.Id, beganAt) { Error = HostError.Of(failure), Version = claim.Version };
    }
}
