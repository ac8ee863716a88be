using PathFleet.Changes.Model;
using PathFleet.Remote;
using PathFleet.Remote.Writing;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>What a write does on each connection: identify the machine, settle, check the consequences, write, and look afterwards.</summary>
internal sealed class WriteSteps
{
    private readonly HostJob _job;
    private readonly WriteAftermath _aftermath;
    private readonly ApprovedEdit _edit;
    private readonly IWriteSequence _sequence;

    public WriteSteps(HostJob job, IWriteGuard guard, WriteAftermath aftermath)
    {
        _job = job;
        _aftermath = aftermath;
        _edit = ApprovedEdit.Of(job.Change, job.Row, IsRollback);
        _sequence = _edit.Sequence(guard, job.Row.Intent, IsRollback ? job.Row.RollbackBackup : job.Row.Backup);
    }

    public bool HasConnected { get; private set; }

    public bool InDoubt => _sequence.InDoubt;

    public string? Backup => _sequence.Backup;

    private bool IsRollback => _job.Work == HostWork.Rollback;

    /// <summary>Null when no write has landed and <paramref name="mayWrite"/> is false.</summary>
    public async Task<HostOutcome?> RunAsync(IHostSession session, bool mayWrite, CancellationToken cancellationToken)
    {
        HasConnected = true;
        var machine = await FoundMachine.ReadAsync(session, _job.Row.Host!, cancellationToken);
        if (machine.Identity != _job.Row.Machine)
        {
            return Unsettled(Ending.Conflict, $"Another machine answers to this name than in the dry run: {machine.Identity}, not {_job.Row.Machine}.");
        }

        if (InDoubt && await _sequence.SettleAsync(session, cancellationToken) is { } settled)
        {
            return await OutcomeAsync(settled, session, cancellationToken);
        }

        if (!mayWrite)
        {
            return null;
        }

        if (await _edit.ObjectionAsync(session, _job.Change.IsStandingApproved, cancellationToken) is { } objection)
        {
            return new HostOutcome(Ending.Conflict, objection);
        }

        var result = await _sequence.RunAsync(session, cancellationToken);
        return await OutcomeAsync(result, session, cancellationToken);
    }

    /// <summary>An ending that rests on no reading of the value, and so does not hold while a write is in doubt.</summary>
    public HostOutcome Unsettled(Ending ending, string reason) => InDoubt
        ? new HostOutcome(Ending.InDoubt, $"A write was interrupted, and PathFleet keeps asking the host whether it landed. {reason}")
        : new HostOutcome(ending, reason);

    private async Task<HostOutcome> OutcomeAsync(WriteResult result, IHostSession session, CancellationToken cancellationToken) => result switch
    {
        WriteResult.Written => await _aftermath.LookAsync(_job, _edit, session, cancellationToken) with
        {
            Reason = _edit.OutcomeOf(result, _sequence).Reason,
        },
        WriteResult.Stopped => Unsettled(Ending.Released, "This node may not write now."),
        _ => _edit.OutcomeOf(result, _sequence),
    };
}
