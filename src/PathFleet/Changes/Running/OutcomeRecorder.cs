using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Snapshots;
using PathFleet.Changes.Model;
using PathFleet.Platform.Files;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>Enters what became of hosts, with the snapshots of those that were written.</summary>
internal sealed class OutcomeRecorder(FleetDbContext db, SnapshotStore snapshots, ChangeSettings settings, TimeProvider time, ILogger<OutcomeRecorder> logger)
{
    // A host that does not answer after a restore holds up nothing, and may be off for weeks.
    private const int RechecksPerVerification = 20;

    public async Task RecordAsync(IReadOnlyList<(ChangeHost Row, JobEnded Message)> ended, CancellationToken cancellationToken)
    {
        var outcomes = ended.Select(item => item.Message.Outcome).ToList();
        if (outcomes.Select(outcome => outcome.Reading).OfType<VisitResult>().ToList() is [_, ..] readings)
        {
            await TakeSnapshotsAsync(readings, cancellationToken);
        }

        await AddEditsAsync([.. outcomes.Select(outcome => outcome.Plan?.Edit).OfType<PlannedEdit>().DistinctBy(edit => edit.Hash)], cancellationToken);
        var suspended = await SuspendedCredentialsAsync(outcomes, cancellationToken);
        var now = time.GetUtcNow();
        foreach (var (row, (job, outcome)) in ended)
        {
            switch (job.Kind)
            {
                case JobKind.Plan:
                    EnterPlan(row, outcome);
                    break;
                case JobKind.Verify:
                    VerificationRecord.Enter(row, KeptForCredential(row, outcome, suspended), now + (settings.RecheckInterval * RechecksPerVerification));
                    break;
                case JobKind.Check:
                    new GateRecord(row, settings, now).Enter(outcome);
                    break;
                case JobKind.Knock:
                    CatchUp.Enter(row, outcome, settings, now);
                    break;
                default:
                    WriteRecord.Enter(row, KeptForCredential(row, outcome, suspended), now + settings.RecheckInterval);
                    break;
            }
        }
    }

    private static void EnterPlan(ChangeHost row, HostOutcome outcome)
    {
        if (outcome.Ending == Ending.Released)
        {
            return;
        }

        row.State = outcome.Ending == Ending.Done ? ChangeHostState.Pending : outcome.StateUnlessDone;
        row.Reason = outcome.Reason.ToStorable();
        row.Work = HostWork.None;
        if (outcome.Plan is { } plan)
        {
            row.Machine = plan.Machine.Identity;
            row.MachineAddress = plan.Machine.Address;
            row.MachineWarning = plan.Machine.WarningFor(row.Name);
            row.EditHash = plan.Edit.Hash;
            row.Group = plan.Group;
            row.ChangesCommands = plan.ChangesCommands;
        }
    }

    /// <summary>A suspended credential says nothing about the host, so in a rollout the host keeps its place, and the rollout halts.</summary>
    private static HostOutcome KeptForCredential(ChangeHost row, HostOutcome outcome, Dictionary<long, string> suspended)
    {
        if (outcome is not { Ending: Ending.Unreachable, Credential: { } credential } || row.RetryAt is not null)
        {
            return outcome;
        }

        var isInRollout = row.Work == HostWork.Apply && (row.VerifyAt is null || row.Change!.State == ChangeState.Applying);
        if (!suspended.TryGetValue(credential.Id, out var name))
        {
            // It has been resumed or edited since this node looked.
            return credential.WasTried ? outcome : outcome with { Ending = Ending.Released };
        }

        if (!isInRollout)
        {
            return outcome;
        }

        row.Change!.SuspendedCredential = name;
        return outcome with { Ending = Ending.Released };
    }

    private async Task<Dictionary<long, string>> SuspendedCredentialsAsync(List<HostOutcome> outcomes, CancellationToken cancellationToken)
    {
        if (outcomes.TrueForAll(outcome => outcome.Credential is null))
        {
            return [];
        }

        return await db.Credentials.AsNoTracking().Where(credential => credential.SuspendedAt != null)
            .ToDictionaryAsync(credential => credential.Id, credential => credential.Name, cancellationToken);
    }

    /// <summary>A snapshot that can never be stored must not keep outcomes from being stored, which would stop every change on this node.</summary>
    private async Task TakeSnapshotsAsync(List<VisitResult> readings, CancellationToken cancellationToken)
    {
        const string Savepoint = "snapshots";
        await db.Database.CurrentTransaction!.CreateSavepointAsync(Savepoint, cancellationToken);
        try
        {
            await snapshots.RecordAsync(readings, cancellationToken);
        }
        catch (Exception exception) when (StorageFault.Describe(exception) is null)
        {
            logger.LogError(exception, "The snapshots of {Count} written hosts could not be stored. Scan them again", readings.Count);
            await db.Database.CurrentTransaction.RollbackToSavepointAsync(Savepoint, cancellationToken);
            db.ChangeTracker.Entries().Where(entry => entry.Entity is not (Change or ChangeHost)).ToList().ForEach(entry => entry.State = EntityState.Detached);
        }
    }

    private async Task AddEditsAsync(List<PlannedEdit> edits, CancellationToken cancellationToken)
    {
        if (edits.ConvertAll(edit => edit.Hash) is [_, ..] hashes)
        {
            var known = await db.PlannedEdits.Where(edit => EF.Parameter(hashes).Contains(edit.Hash)).Select(edit => edit.Hash).ToHashSetAsync(cancellationToken);
            db.PlannedEdits.AddRange(edits.Where(edit => !known.Contains(edit.Hash)));
        }
    }
}
