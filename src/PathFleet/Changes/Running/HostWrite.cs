using PathFleet.Changes.Model;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Files;
using PathFleet.Remote;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>An apply or a rollback on one host, over as many connections as it takes to know the outcome.</summary>
internal sealed class HostWrite(HostJob job, HostVisit visit, WriteSteps steps, ChangeSettings settings, TimeProvider time, ILogger logger)
{
    private const int WriteAttempts = 3;

    /// <summary>What the next connection is for.</summary>
    private enum Errand
    {
        /// <summary>Settle an interrupted write if there is one, then write.</summary>
        Write,

        /// <summary>Only learn what became of an interrupted write.</summary>
        Settle,
        GiveUp,
    }

    /// <summary>Never throws, and is not cancelled: a service that is stopping finishes the hosts in hand.</summary>
    public async Task<HostOutcome> RunAsync()
    {
        HostOutcome outcome;
        try
        {
            outcome = WithoutDialling() ?? await ConnectUntilKnownAsync();
        }
        catch (Exception exception)
        {
            logger.LogError(exception, "Change {Change} was interrupted on {Host}", job.Change.Id, job.Row.Name);
            var ending = StorageFault.IsDatabaseFault(exception) ? Ending.Released : Ending.Failed;
            outcome = steps.Unsettled(ending, "PathFleet met an error of its own, which is in its log.");
        }

        return outcome with { Backup = steps.Backup };
    }

    private HostOutcome? WithoutDialling()
    {
        if (visit.Host.RemovedAt is not null && steps.InDoubt)
        {
            const string Reason = "The host was removed before PathFleet could learn whether an interrupted write had landed.";
            return new HostOutcome(Ending.Failed, Reason) { MayHaveLanded = true };
        }

        if (visit.Host.RemovedAt is not null)
        {
            return new HostOutcome(job.Work == HostWork.Rollback ? Ending.Unreachable : Ending.Skipped, "The host has been removed.");
        }

        return job.BlockedBy is { } other
            ? new HostOutcome(Ending.Unreachable, $"The host has not answered since a write of change {other} was interrupted.")
            : null;
    }

    private async Task<HostOutcome> ConnectUntilKnownAsync()
    {
        var errand = job.Kind == JobKind.Settle ? Errand.Settle : Errand.Write;
        HostException? failure = null;
        for (var connection = 1; errand != Errand.GiveUp; connection++)
        {
            // The first reconnection is made at once.
            await Task.Delay(settings.ReconnectPause * Math.Max(0, connection - 2), time);
            try
            {
                if (await ConnectAsync(errand) is { } outcome)
                {
                    return outcome;
                }

                // The interrupted write did not land, and no other may be made.
                return job.Kind == JobKind.Settle ? new HostOutcome(Ending.Released) : GivenUp(failure!);
            }
            catch (HostException error)
            {
                failure = error;
                errand = After(failure, connection);
            }
        }

        return GivenUp(failure!);
    }

    private Task<HostOutcome?> ConnectAsync(Errand errand) =>
        visit.RunAsync((session, deadline) => steps.RunAsync(session, mayWrite: errand == Errand.Write, deadline), CancellationToken.None);

    private Errand After(HostException failure, int connections)
    {
        // A rejected logon is never repeated at once: it counts towards a lockout.
        if (failure.Kind is HostErrorKind.LogonFailed or HostErrorKind.CredentialSuspended)
        {
            return Errand.GiveUp;
        }

        if (!steps.HasConnected && !steps.InDoubt)
        {
            return Errand.GiveUp;
        }

        var mayPass = failure.Kind is HostErrorKind.Unreachable or HostErrorKind.Timeout or HostErrorKind.ServiceUnavailable or HostErrorKind.Protocol;
        if (job.Kind == JobKind.Write && mayPass && connections < WriteAttempts)
        {
            return Errand.Write;
        }

        // One connection beyond the last attempt is kept for learning what that attempt did.
        return steps.InDoubt && connections <= WriteAttempts ? Errand.Settle : Errand.GiveUp;
    }

    private HostOutcome GivenUp(HostException failure)
    {
        var wasRefused = steps.HasConnected && failure.Kind is HostErrorKind.AccessDenied or HostErrorKind.Protocol;
        var outcome = steps.Unsettled(wasRefused ? Ending.Failed : Ending.Unreachable, failure.MessageWithRemedy);
        return outcome with { Credential = CredentialTrouble.Of(visit, failure) };
    }
}
