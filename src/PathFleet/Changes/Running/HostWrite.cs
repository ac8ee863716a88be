using PathFleet.Audit.Snapshots;
using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Inventory.Visiting;
using PathFleet.Remote;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Writing;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>An apply or a rollback on one host, over as many connections as it takes to know the outcome.</summary>
internal sealed class HostWrite(HostJob job, IWriteGuard guard, HostVisits visits, ObservationCollector reader, ChangeSettings settings, TimeProvider time, ILogger logger)
{
    private const int Attempts = 3;

    private readonly EditDetails _plan = EditDetails.From(job.Row.Edit!);
    private HostException? _failure;
    private bool _connected;

    private bool IsRollback => job.Work == HostWork.Rollback;

    private ValueEdit Edit => field ??= new ValueEdit(job.Change.Target(), _plan.Before, _plan.After) is var edit && IsRollback ? edit.Reversed() : edit;

    private WriteSequence Sequence => field ??= new WriteSequence(Edit, guard, job.Row.Intent, IsRollback ? job.Row.RollbackBackup : job.Row.Backup);

    private bool IsWorthRetrying => _failure?.Kind is null or HostErrorKind.Unreachable or HostErrorKind.Timeout or HostErrorKind.ServiceUnavailable or HostErrorKind.Protocol;

    /// <summary>Never throws, and is not cancelled: a service that is stopping finishes the hosts in hand.</summary>
    public async Task<HostOutcome> RunAsync(DialRun run)
    {
        HostOutcome outcome;
        try
        {
            outcome = job.Row.Host!.RemovedAt is not null ? Removed()
                : job.Obstacle is not null ? Unsettled(Ending.Unreachable, job.Obstacle)
                : await AttemptAsync(run);
        }
        catch (Exception exception)
        {
            logger.LogError(exception, "Change {Change} was interrupted on {Host}", job.Change.Id, job.Row.Name);
            outcome = Unsettled(HostVisits.IsDatabaseFault(exception) ? Ending.Released : Ending.Failed, "PathFleet met an error of its own, which is in its log.");
        }

        return outcome with { Backup = Sequence.Backup };
    }

    private async Task<HostOutcome> AttemptAsync(DialRun run)
    {
        for (var attempt = 1; ; attempt++)
        {
            // One connection beyond the last attempt is kept for learning what that attempt did.
            var mayStart = !job.SettleOnly && attempt <= Attempts && IsWorthRetrying;
            try
            {
                return await visits.VisitAsync(run, job.Row.Host!, (session, cancellationToken) => OnHostAsync(session, mayStart, cancellationToken), CancellationToken.None);
            }
            catch (HostException failure)
            {
                _failure = failure;
            }

            // A rejected logon is never repeated at once: it counts towards a lockout.
            var again = Sequence.InDoubt ? attempt <= Attempts && _failure.Kind != HostErrorKind.LogonFailed : _connected && attempt < Attempts && IsWorthRetrying;
            if (!again)
            {
                return GivenUp(_failure);
            }

            await Task.Delay(settings.ReconnectPause * (attempt - 1), time);
        }
    }

    private async Task<HostOutcome> OnHostAsync(IHostSession session, bool mayStart, CancellationToken cancellationToken)
    {
        _connected = true;
        if (await HostVisits.IdentifyAsync(session, job.Row.Host!, cancellationToken) is var machine && machine != job.Row.Machine)
        {
            return Unsettled(Ending.Conflict, $"Another machine answers to this name than in the dry run: {machine}, not {job.Row.Machine}.");
        }

        var result = Sequence.InDoubt ? await Sequence.SettleAsync(session, cancellationToken) : null;
        if (result is null && !mayStart)
        {
            return _failure is null || job.SettleOnly ? new HostOutcome(Ending.Released) : GivenUp(_failure);
        }

        if (result is null && !IsRollback && await HaveConsequencesChangedAsync(session, cancellationToken))
        {
            return new HostOutcome(Ending.Conflict, "Folders have changed since the dry run, so the approved command changes no longer hold. Nothing was written.");
        }

        result ??= await Sequence.RunAsync(session, cancellationToken);
        return result switch
        {
            WriteResult.Written => await LookAfterwardsAsync(session, cancellationToken),
            WriteResult.Stopped => Unsettled(Ending.Released, "This node may not write now."),
            _ => WriteEndings.Of(result.Value, IsRollback, Sequence.Backup),
        };
    }

    private async Task<bool> HaveConsequencesChangedAsync(IHostSession session, CancellationToken cancellationToken)
    {
        var now = (await HostObserver.ObserveAsync(session, HostPlanner.Observing(Edit.Target) with { Values = [Edit.After!] }, cancellationToken)).Observation;

        // A value that differs is for the sequence to judge.
        return Edit.Target.ValueIn(now) == Edit.Before && !_plan.HasCommandChanges(Planner.CommandChanges(now, Edit.Target, Edit.Before, Edit.After));
    }

    private async Task<HostOutcome> LookAfterwardsAsync(IHostSession session, CancellationToken cancellationToken)
    {
        var write = new OwnWrite(job.Change.Id, IsRollback, time.GetUtcNow(), Edit.Target.Scope == EditScope.MachinePath ? new PathEdit(Edit.Before, Edit.After) : null);
        var outcome = new HostOutcome(Ending.Done) { Reading = new VisitResult(job.Row.HostId, write.At) { Write = write } };
        try
        {
            outcome = outcome with { Reading = await reader.ReadAsync(session, job.Row.HostId, cancellationToken) with { Write = write } };
            var services = Edit.Target.Scope == EditScope.UserPath ? null : await session.ReadServicesAsync(cancellationToken);
            return outcome with { StaleServices = services?.Select(service => service.Name).Order(StringComparer.OrdinalIgnoreCase).ToList() };
        }
        catch (Exception exception)
        {
            // The write is verified, and nothing that goes wrong now may say otherwise.
            logger.LogWarning("{Host} was written, but could not be read in full afterwards: {Cause}", job.Row.Name, exception.Message);
            return outcome;
        }
    }

    private HostOutcome GivenUp(HostException failure)
    {
        var wasRefused = _connected && failure.Kind is HostErrorKind.AccessDenied or HostErrorKind.Protocol;
        return Unsettled(wasRefused ? Ending.Failed : Ending.Unreachable, failure.MessageWithRemedy);
    }

    private HostOutcome Removed() => Sequence.InDoubt
        ? new HostOutcome(Ending.Failed, "The host was removed before PathFleet could learn whether an interrupted write had landed.") { MayHaveLanded = true }
        : new HostOutcome(IsRollback ? Ending.Unreachable : Ending.Skipped, "The host has been removed.");

    /// <summary>An ending that rests on no reading of the value, and so does not hold while a write is in doubt.</summary>
    private HostOutcome Unsettled(Ending ending, string reason) => Sequence.InDoubt
        ? new HostOutcome(Ending.InDoubt, $"A write was interrupted, and PathFleet keeps asking the host whether it landed. {reason}")
        : new HostOutcome(ending, reason);
}
