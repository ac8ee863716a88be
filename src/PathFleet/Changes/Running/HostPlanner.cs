using PathFleet.Audit.Policies;
using PathFleet.Audit.Snapshots;
using PathFleet.Changes.Drafting;
using PathFleet.Changes.Model;
using PathFleet.Changes.Routines;
using PathFleet.Core.Consequences;
using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Api;
using PathFleet.Platform.Files;
using PathFleet.Remote;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Permissions;
using PathFleet.Remote.Programs;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>The dry run on one host. It reads afresh, and writes nothing.</summary>
internal sealed class HostPlanner(RestoreSources sources, ProgramSettings programs, IServiceScopeFactory scopes, ILogger<HostPlanner> logger)
{
    /// <summary>What a plan and the check before its write both read.</summary>
    public static ObserveOptions Observing(EditTarget target) => new() { Target = target, ReadUsers = false, Security = false, StartTime = false };

    /// <summary>Never throws.</summary>
    public async Task<HostOutcome> PlanAsync(HostJob job, HostVisit visit, PolicyBook policies, CancellationToken stopping)
    {
        try
        {
            return job.Row.Host!.RemovedAt is not null ? new HostOutcome(Ending.Skipped, "The host has been removed.")
                : await visit.RunAsync((session, cancellationToken) => PlanAsync(job, session, policies, cancellationToken), stopping);
        }
        catch (HostException failure)
        {
            return new HostOutcome(Ending.Unreachable, failure.MessageWithRemedy);
        }
        catch (Exception exception) when (stopping.IsCancellationRequested || StorageFault.IsDatabaseFault(exception))
        {
            return new HostOutcome(Ending.Released);
        }
        catch (Exception exception)
        {
            logger.LogError(exception, "Change {Change} could not be planned for {Host}", job.Change.Id, job.Row.Name);
            return new HostOutcome(Ending.Refused, "PathFleet could not work out a plan for this host. Its log has the error.");
        }
    }

    private async Task<HostOutcome> PlanAsync(HostJob job, IHostSession session, PolicyBook policies, CancellationToken cancellationToken)
    {
        var (target, host) = (job.Change.Target(), job.Row.Host!);
        var fixes = job.Row.Fixes is { } own ? StoredJson.Read<IReadOnlyList<Fix>>(own) : job.Change.ReadFixes();
        if (target.Scope == EditScope.FolderPermissions)
        {
            return await PlanPermissionsAsync(job.Row, session, fixes, cancellationToken);
        }

        string? refusal = null;
        try
        {
            fixes = await sources.ResolveAsync(fixes, target, job.Row, session, cancellationToken);
        }
        catch (RefusalException noSource)
        {
            (fixes, refusal) = ([], noSource.Message);
        }

        var machine = await FoundMachine.ReadAsync(session, host, cancellationToken);
        var observed = await HostObserver.ObserveAsync(session, Observing(target) with { Fixes = fixes }, cancellationToken);
        var plan = Planner.Plan(observed.Observation, target, fixes, policies.For([.. host.Tags.Select(tag => tag.Tag)]));

        // The old value must be storable too, or there could be no exact backup and no way back.
        refusal ??= plan.Outcome != PlanOutcome.Changed ? plan.Reason : session.WhyNotStorable(plan.After!) ?? (plan.Before is null ? null : session.WhyNotStorable(plan.Before));
        var ending = refusal is not null ? Ending.Refused : plan.Outcome == PlanOutcome.Changed ? Ending.Done : Ending.Unchanged;
        var edit = ending == Ending.Refused ? new EditDetails(plan.Before, plan.Before, [], []) : new EditDetails(plan.Before, plan.After, plan.CommandChanges, plan.Notes);
        if (ending == Ending.Done)
        {
            edit = await ExplainAsync(edit, session, observed.Observation, target, fixes, cancellationToken);
        }

        var isRoutineWork = ending == Ending.Done && job.Change.Routine is not null;
        var reason = isRoutineWork ? await WhyItWaitsAsync(job, observed.Observation, edit, cancellationToken) : refusal;
        return new HostOutcome(ending, reason) { Plan = new PlannedHost(machine, edit.ToRow(), ending == Ending.Done ? edit.Group() : null, edit.CommandChanges.Count > 0) };
    }

    private async Task<string?> WhyItWaitsAsync(HostJob job, HostObservation observation, EditDetails edit, CancellationToken cancellationToken)
    {
        await using var scope = scopes.CreateAsyncScope();
        return await scope.ServiceProvider.GetRequiredService<WaitingReasons>().FindAsync(job.Change, job.Row.HostId, observation, edit, cancellationToken);
    }

    private async Task<HostOutcome> PlanPermissionsAsync(ChangeHost row, IHostSession session, IReadOnlyList<Fix> fixes, CancellationToken cancellationToken)
    {
        var machine = await FoundMachine.ReadAsync(session, row.Host!, cancellationToken);
        var undone = await sources.UndoneAsync(row, cancellationToken);
        var closing = undone is null
            ? await ClosingDryRun.PlanAsync(session, fixes, cancellationToken)
            : await ClosingDryRun.UndoAsync(session, undone.Permissions!.Plan, cancellationToken);
        var edit = PermissionDetails.EditOf(closing, isUndo: undone is not null);
        var ending = closing.Refusal is not null ? Ending.Refused : edit.Permissions is null ? Ending.Unchanged : Ending.Done;
        var plan = new PlannedHost(machine, edit.ToRow(), ending == Ending.Done ? edit.Group() : null, ChangesCommands: false);
        return new HostOutcome(ending, closing.Refusal) { Plan = plan };
    }

    private async Task<EditDetails> ExplainAsync(
        EditDetails edit, IHostSession session, HostObservation observation, EditTarget target, IReadOnlyList<Fix> fixes, CancellationToken cancellationToken)
    {
        // Services do not see a user's PATH.
        var askServices = target.Scope != EditScope.UserPath;
        var consequences = await ConsequenceReader.ReadAsync(session, observation, edit.CommandChanges, programs.Names(), askServices, cancellationToken);
        return edit with
        {
            Reasons = EditExplainer.Explain(observation, target, edit.Before, edit.After),
            Programs = consequences.Programs,
            Services = consequences.Services,
            Notes = [.. edit.Notes, .. consequences.Notes],
            Instead = target.Scope == EditScope.MachinePath ? VariableMove.InsteadOf(fixes, observation) : null,
        };
    }
}
