using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Platform.Api;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Control;

/// <param name="Digest">That of the plan which the reviewer read.</param>
internal sealed record Verdict(string Digest, string? Reason = null);

internal sealed class ChangeApprovals(ChangeTransitions transitions, ApprovalSettings settings, TimeProvider time)
{
    public Task<ChangeReply> ApproveAsync(Actor actor, long id, Verdict verdict, CancellationToken cancellationToken) => transitions.ActAsync(
        actor,
        id,
        ChangeAction.Approve,
        change =>
        {
            var note = Record(actor, change, verdict, "Approved");
            change.ExpiresAt = change.ReviewedAt + settings.Lifetime;
            change.IsApprovalVoid = false;
            change.IsStandingApproved = false;

            // A rollout whose approval had become void stays halted until an operator resumes it.
            var state = change.State == ChangeState.Halted ? ChangeState.Halted : ChangeState.Approved;
            return transitions.MoveAsync(actor, change, state, note, cancellationToken, "approved");
        },
        cancellationToken);

    /// <summary>Also takes back an approval that has not been used.</summary>
    public Task<ChangeReply> RejectAsync(Actor actor, long id, Verdict verdict, CancellationToken cancellationToken) => transitions.ActAsync(
        actor, id, ChangeAction.Reject, change => transitions.EndAsync(actor, change, ChangeState.Rejected, Record(actor, change, verdict, "Rejected"), cancellationToken), cancellationToken);

    private string Record(Actor actor, Change change, Verdict verdict, string word)
    {
        if (!verdict.Digest.Trim().Equals(change.Digest, StringComparison.OrdinalIgnoreCase))
        {
            throw Refusal.Conflict($"That is not the digest of change {change.Id}. Read its plan again, and send the digest that comes with it.");
        }

        (change.ReviewReason, change.Reviewer, change.ReviewedAt) = (ChangeTransitions.CheckReason(verdict.Reason), actor.Name, time.GetUtcNow());
        return ChangeTransitions.Note(word, actor, verdict.Reason);
    }
}
