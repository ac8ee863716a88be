using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Storage.Access;
using PathFleet.Storage.Changes;
using static PathFleet.Storage.Changes.ChangeState;

namespace PathFleet.Changes.Model;

internal enum ChangeAction
{
    Approve,
    Reject,
    Exclude,
    Apply,
    Resume,
    Halt,
    Cancel,
    Rollback,
    FollowUp,
    Undo,
    Continue,
}

/// <summary>Who may do what to a change in which state. Requests are checked against it, and buttons are drawn from it.</summary>
internal sealed class ChangeRules(ApprovalSettings approval, WriteSettings writes, TimeProvider time)
{
    /// <summary>Null when it is allowed.</summary>
    public RefusalException? Objection(Actor actor, Change change, ChangeAction action)
    {
        var now = time.GetUtcNow();
        var (state, role) = (change.StateAt(now), action is ChangeAction.Approve or ChangeAction.Reject ? Role.Approver : Role.Operator);
        var (states, done) = Allowed(action);
        return action switch
        {
            _ when !actor.Is(role) => Refusal.Forbidden($"This needs the {role.ToKebab()} role; yours is {actor.Role.ToKebab()}."),
            _ when !states.Contains(state) && !IsException(change, action) =>
                Refusal.Conflict($"Change {change.Id} is {state.ToKebab()}. It can be {done} only when it is {string.Join(" or ", states.Select(EnumNames.ToKebab))}."),
            ChangeAction.Approve when approval.NeedsSecondPerson(actor) && actor.UserId == change.AuthorId =>
                Refusal.Forbidden("A change must be approved by someone other than its author."),
            ChangeAction.Approve when approval.NeedsSecondPerson(actor) && actor.People().Intersect(change.Authors()).Any() =>
                Refusal.Forbidden("A change must be approved by someone other than its author, and a token counts as whoever made it too."),
            ChangeAction.Apply or ChangeAction.Resume or ChangeAction.Continue or ChangeAction.Rollback when writes.ReadOnly =>
                Refusal.Conflict("PathFleet is read-only: the setting PathFleet:Writes:ReadOnly turns off all writes."),
            ChangeAction.Resume when change.IsWithdrawn => Refusal.Conflict($"Change {change.Id} was being rolled back, so it cannot be resumed. Roll it back again to finish."),
            ChangeAction.Resume when change.IsApprovalVoid =>
                Refusal.Conflict($"The approval of change {change.Id} is void. Have it approved again, or roll it back."),
            ChangeAction.Resume when change.ExpiresAt <= now =>
                Refusal.Conflict($"The approval of change {change.Id} has lapsed. Cancel it, then make a follow-up plan for the hosts that are left."),
            ChangeAction.Continue when !change.IsGateShut || change.ReadRollout().Gate != RolloutGate.Manual =>
                Refusal.Conflict($"Change {change.Id} is not waiting at a manual gate."),
            ChangeAction.Rollback when change.StartedAt is null => Refusal.Conflict($"Change {change.Id} was never started, so there is nothing to roll back."),
            ChangeAction.FollowUp when change.ReplacedById is { } successor => Refusal.Conflict($"Change {change.Id} was replaced by change {successor}."),
            _ => null,
        };
    }

    private static bool IsException(Change change, ChangeAction action) => action switch
    {
        ChangeAction.Approve => change.AwaitsNewApproval(),
        ChangeAction.Cancel => change is { State: Applied, IsCatchingUp: true, IsWithdrawn: false },

        // It will never be applied, so this is the only way on for the hosts that it could not read.
        ChangeAction.FollowUp => change is { State: Planned, HostsToWrite: 0 },
        _ => false,
    };

    private static (ChangeState[] States, string Done) Allowed(ChangeAction action) => action switch
    {
        ChangeAction.Approve => ([Planned], "approved"),
        ChangeAction.Reject => ([Planned, Approved], "rejected"),
        ChangeAction.Exclude => ([Planned, Approved], "narrowed"),
        ChangeAction.Apply => ([Approved], "applied"),
        ChangeAction.Resume => ([Halted], "resumed"),
        ChangeAction.Continue => ([Applying], "continued"),
        ChangeAction.Halt => ([Applying, RollingBack], "halted"),
        ChangeAction.Cancel => ([Planning, Planned, Approved, Applying, Halted], "cancelled"),
        ChangeAction.Rollback => ([Applying, Applied, Halted, Cancelled, RolledBack], "rolled back"),
        ChangeAction.FollowUp => ([Applied, Halted, Cancelled, Expired], "followed up"),
        _ => ([Applied, Halted, Cancelled, RolledBack], "undone"),
    };
}
