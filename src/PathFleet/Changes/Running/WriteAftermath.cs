using PathFleet.Audit.Snapshots;
using PathFleet.Core.Fixes;
using PathFleet.Remote;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>Reads a host after a verified write, for its snapshot and the services that still hold the old value.</summary>
internal sealed class WriteAftermath(ObservationCollector collector, TimeProvider time, ILogger<WriteAftermath> logger)
{
    /// <summary>Never throws: the write is verified, and nothing that goes wrong now may say otherwise.</summary>
    public async Task<HostOutcome> LookAsync(HostJob job, ApprovedEdit edit, IHostSession session, CancellationToken cancellationToken)
    {
        var write = new OwnWrite(job.Change.Id, job.Work == HostWork.Rollback, time.GetUtcNow(), edit.MachinePath)
        {
            NeedsRestart = edit.Target.Scope != EditScope.FolderPermissions,
        };
        var outcome = new HostOutcome(Ending.Done) { Reading = new VisitResult(job.Row.HostId, write.At) { Write = write } };
        try
        {
            var reading = await collector.ReadAsync(session, job.Row.HostId, cancellationToken);
            outcome = outcome with { Reading = reading with { Write = write } };
            var services = edit.Target.Scope == EditScope.UserPath ? null : await session.ReadServicesAsync(cancellationToken);
            return outcome with { StaleServices = services?.Select(service => service.Name).Order(StringComparer.OrdinalIgnoreCase).ToList() };
        }
        catch (Exception exception)
        {
            logger.LogWarning("{Host} was written, but could not be read in full afterwards: {Cause}", job.Row.Name, exception.Message);
            return outcome;
        }
    }
}
