using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Accounts;
using PathFleet.Access.Roles;
using PathFleet.Audit.Queries;
using PathFleet.Changes.Model;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Changes;

namespace PathFleet.Pages.Shared;

/// <summary>The most pressing first.</summary>
internal enum WaitsFor
{
    Decision,
    Continuing,
    Approval,
    Applying,
    AnApprover,
}

internal sealed record WaitingChange(Change Change, WaitsFor What);

internal sealed record Waiting(IReadOnlyList<WaitingChange> Changes, IReadOnlyList<string> StoppedRoutines, int Alarms, int SuspendedCredentials)
{
    public static Waiting Nothing { get; } = new([], [], 0, 0);

    /// <param name="page">Its address in <see cref="Navigation"/>.</param>
    public int On(string page) => page switch
    {
        "/changes" => Changes.Count,
        "/routines" => StoppedRoutines.Count,
        "/alarms" => Alarms,
        "/credentials" => SuspendedCredentials,
        _ => 0,
    };
}

/// <summary>What waits for the user of this request. Every page's sidebar asks, so it reads no table that grows with the fleet.</summary>
internal sealed class WaitingWork(FleetDbContext db, ChangeRules rules, Users users, TimeProvider time)
{
    private Waiting? _read;

    public async Task<Waiting> ReadAsync(Actor actor, CancellationToken cancellationToken)
    {
        if (_read is null)
        {
            var changes = await ChangesAsync(actor, cancellationToken);
            var open = await db.OpenAlarms().CountAsync(alarm => alarm.Host!.RemovedAt == null, cancellationToken);
            var suspended = actor.Is(Role.Admin) ? await db.Credentials.CountAsync(row => row.SuspendedAt != null, cancellationToken) : 0;
            var stopped = db.Routines.Where(routine => routine.StopReason != null).Select(routine => routine.Name).Order();
            var routines = actor.Is(Role.Approver) ? await stopped.ToListAsync(cancellationToken) : [];
            _read = new Waiting(changes, routines, open, suspended);
        }

        return _read;
    }

    private async Task<List<WaitingChange>> ChangesAsync(Actor actor, CancellationToken cancellationToken)
    {
        var now = time.GetUtcNow();
        var open = await db.Changes.AsNoTracking()
            .Where(change => change.State == ChangeState.Halted
                || (change.State == ChangeState.Applying && change.IsGateShut)
                || ((change.State == ChangeState.Planned || change.State == ChangeState.Approved) && change.HostsToWrite > 0 && change.ExpiresAt > now))
            .ToListAsync(cancellationToken);
        var isAlone = open.Count > 0 && actor.Is(Role.Approver) && await users.OtherApproversAsync(actor.UserId, cancellationToken) is [];
        var waiting =
            from change in open
            let what = WhatItWaitsFor(actor, change, isAlone)
            where what is not null
            orderby what, change.Id
            select new WaitingChange(change, what.Value);
        return [.. waiting];
    }

    private WaitsFor? WhatItWaitsFor(Actor actor, Change change, bool isAlone) => change.State switch
    {
        ChangeState.Halted when actor.Is(Role.Operator) => WaitsFor.Decision,
        ChangeState.Applying when rules.Objection(actor, change, ChangeAction.Continue) is null => WaitsFor.Continuing,
        ChangeState.Approved when rules.Objection(actor, change, ChangeAction.Apply) is null => WaitsFor.Applying,
        ChangeState.Planned when rules.Objection(actor, change, ChangeAction.Approve) is null => WaitsFor.Approval,
        ChangeState.Planned when isAlone => WaitsFor.AnApprover,
        _ => null,
    };
}
