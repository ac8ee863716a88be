using PathFleet.Changes.Gates;
using PathFleet.Changes.Model;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Files;
using PathFleet.Remote;

namespace PathFleet.Changes.Running;

/// <summary>Asks a host what it holds: for a gate, to catch up, or since the database was restored. It writes nothing.</summary>
internal sealed class HostVerifier(ILogger<HostVerifier> logger)
{
    /// <summary>Never throws.</summary>
    public async Task<HostOutcome> VerifyAsync(HostJob job, HostVisit visit, CancellationToken stopping)
    {
        if (visit.Host.RemovedAt is not null)
        {
            return new HostOutcome(Ending.Skipped, "The host has been removed.");
        }

        try
        {
            return await visit.RunAsync((session, deadline) => ReadAsync(job, session, deadline), stopping);
        }
        catch (HostException failure)
        {
            return new HostOutcome(Ending.Unreachable, failure.MessageWithRemedy) { Credential = CredentialTrouble.Of(visit, failure) };
        }
        catch (Exception exception) when (stopping.IsCancellationRequested || StorageFault.IsDatabaseFault(exception))
        {
            return new HostOutcome(Ending.Released);
        }
        catch (Exception exception)
        {
            logger.LogError(exception, "What {Host} holds of change {Change} could not be read", job.Row.Name, job.Change.Id);
            return new HostOutcome(Ending.Unreachable, "PathFleet met an error of its own, which is in its log.");
        }
    }

    private static async Task<HostOutcome> ReadAsync(HostJob job, IHostSession session, CancellationToken cancellationToken)
    {
        var machine = await FoundMachine.ReadAsync(session, job.Row.Host!, cancellationToken);
        if (machine.Identity != job.Row.Machine)
        {
            return new HostOutcome(Ending.Conflict, $"Another machine answers to this name than in the dry run: {machine.Identity}, not {job.Row.Machine}.");
        }

        if (job.Kind == JobKind.Knock)
        {
            return new HostOutcome(Ending.Done);
        }

        var edit = ApprovedEdit.Of(job.Change, job.Row, isRollback: false);
        if (job.Kind == JobKind.Verify)
        {
            return new HostOutcome(Ending.Done) { Trace = await edit.TraceAsync(session, job.Row.WrittenAt is not null, cancellationToken) };
        }

        var awaitsRestart = job.Change.ReadRollout().Gate == RolloutGate.Restart;
        var isHeld = await edit.IsHeldAsync(session, cancellationToken);
        var sighting = await GateSighting.ReadAsync(session, edit.Target, isHeld, awaitsRestart, NeedsServices, cancellationToken);
        return new HostOutcome(Ending.Done) { Sighting = sighting };

        bool NeedsServices(DateTimeOffset startedAt) => job.Row.StaleServices is null || GateRecord.HasRestarted(job.Row, startedAt);
    }
}
