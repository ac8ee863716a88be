using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Changes.Control;
using PathFleet.Changes.Drafting;
using PathFleet.Changes.Gates;
using PathFleet.Changes.Model;
using PathFleet.Changes.Review;
using PathFleet.Changes.Summary;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Changes;

internal sealed partial class ChangeModel(
    ChangeQueries changes,
    PlanQueries plans,
    PlanSummaries summaries,
    WaveQueries waves,
    FollowUps followUps,
    ChangeApprovals approvals,
    ChangeControls controls,
    WaveGates gates,
    ChangeRollbacks rollbacks,
    DerivedDrafts drafts)
{
    [BindProperty]
    public string? Reason { get; set; }

    [NeedsRole(Role.Approver)]
    public Task<IActionResult> OnPostApproveAsync(string? digest, CancellationToken cancellationToken) =>
        ActAsync(() => approvals.ApproveAsync(Actor, Id, new Verdict(digest ?? "", Reason), cancellationToken), cancellationToken);

    [NeedsRole(Role.Approver)]
    public Task<IActionResult> OnPostRejectAsync(string? digest, CancellationToken cancellationToken) =>
        ActAsync(() => approvals.RejectAsync(Actor, Id, new Verdict(digest ?? "", Reason), cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostApplyAsync(CancellationToken cancellationToken) =>
        ActAsync(() => controls.ApplyAsync(Actor, Id, cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostContinueAsync(int? nextWave, CancellationToken cancellationToken) =>
        ActAsync(() => gates.ContinueAsync(Actor, Id, nextWave, cancellationToken), cancellationToken);

    /// <summary>Stands in for whoever restarts servers, and so exists only in a demo.</summary>
    [NeedsRole(Role.Operator)]
    public async Task<IActionResult> OnPostRestartSimulatedAsync(int nextWave, CancellationToken cancellationToken)
    {
        if (HttpContext.RequestServices.GetService<DemoFleet>() is not { } fleet)
        {
            return NotFound();
        }

        var names = await plans.NamesAsync(Id, new ChangeHostFilter(Wave: nextWave - 1), cancellationToken);
        names.ForEach(name => fleet.Restart(name));
        return await OnPostCheckNowAsync(cancellationToken);
    }

    [NeedsRole(Role.Operator)]
    public async Task<IActionResult> OnPostCheckNowAsync(CancellationToken cancellationToken)
    {
        await gates.CheckNowAsync(Actor, Id, cancellationToken);
        return LocalRedirect(Links.Change(Id));
    }

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostHaltAsync(CancellationToken cancellationToken) =>
        ActAsync(() => controls.HaltAsync(Actor, Id, cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostCancelAsync(CancellationToken cancellationToken) =>
        ActAsync(() => controls.CancelAsync(Actor, Id, cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostRollbackAsync(CancellationToken cancellationToken) =>
        ActAsync(() => rollbacks.StartAsync(Actor, Id, null, cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostFollowUpAsync(CancellationToken cancellationToken) =>
        ActAsync(() => drafts.FollowUpAsync(Actor, Id, cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostUndoAsync(CancellationToken cancellationToken) =>
        ActAsync(() => drafts.UndoAsync(Actor, Id, null, cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostExcludeGroupAsync(string? leftOut, CancellationToken cancellationToken) =>
        ActAsync(() => drafts.ExcludeAsync(Actor, Id, new Exclusion(Groups: [leftOut ?? ""]), cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostExcludeRowAsync(string? leftOut, CancellationToken cancellationToken) =>
        ActAsync(() => drafts.ExcludeAsync(Actor, Id, new Exclusion(Rows: [leftOut ?? ""]), cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostExcludeHostsAsync(string[] host, bool matching, CancellationToken cancellationToken) =>
        ActAsync(async () => await drafts.ExcludeAsync(Actor, Id, new Exclusion(await SelectAsync(host, matching, cancellationToken)), cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostRollbackHostsAsync(string[] host, bool matching, CancellationToken cancellationToken) =>
        ActAsync(async () => await rollbacks.StartAsync(Actor, Id, await SelectAsync(host, matching, cancellationToken), cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostUndoHostsAsync(string[] host, bool matching, CancellationToken cancellationToken) =>
        ActAsync(async () => await drafts.UndoAsync(Actor, Id, await SelectAsync(host, matching, cancellationToken), cancellationToken), cancellationToken);

    /// <summary>Ends on the change that the action names, which is a new one when a plan is derived from this.</summary>
    private Task<IActionResult> ActAsync(Func<Task<ChangeReply>> act, CancellationToken cancellationToken) =>
        AttemptAsync(async () => LocalRedirect(Links.Change((await act()).Id)), () => OnGetAsync(cancellationToken));

    private async Task<IReadOnlyList<string>> SelectAsync(string[] ticked, bool matching, CancellationToken cancellationToken)
    {
        var names = matching ? await plans.NamesAsync(Id, Filter, cancellationToken) : [.. ticked];
        return names.Count > 0 ? names : throw Refusal.BadInput("No host is selected.");
    }
}
