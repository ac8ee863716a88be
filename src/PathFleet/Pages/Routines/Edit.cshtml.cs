using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Policies;
using PathFleet.Changes.Review;
using PathFleet.Changes.Routines;
using PathFleet.Core.Fixes;
using PathFleet.Pages.Changes;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Routines;

[NeedsRole(Role.Operator)]
internal sealed class EditModel(RoutineStore store, RoutineProposals proposals, ChangeQueries changes, PolicyEditor policies) : FleetPage
{
    /// <summary>The name of the routine that is being edited.</summary>
    [FromQuery]
    public string? Existing { get; set; }

    public RoutineForm Form { get; private set; } = new();

    public RolloutForm Rollout { get; private set; } = new();

    public IReadOnlyList<string> Policies { get; private set; } = [];

    public async Task OnGetAsync(long? change, string? policy, CancellationToken cancellationToken)
    {
        await LoadAsync(cancellationToken);
        var request = new RoutineRequest(All: true, Fixes: FixKinds.DefaultCleanUp);
        if (Existing is not null)
        {
            var it = await store.GetAsync(Actor, Existing, cancellationToken);
            request = new RoutineRequest(it.Name, it.Hosts, it.Tags, it.All, it.Fixes, it.Policy, it.MaxHosts, it.MissingForHours, it.Rollout);
        }
        else if (change is { } id)
        {
            request = await proposals.ForChangeAsync(await changes.GetAsync(Actor, id, cancellationToken), cancellationToken);
        }
        else if (policy is not null)
        {
            request = await proposals.ForPolicyAsync(policy, cancellationToken);
        }

        Form = RoutineForm.Of(request);
        Rollout = request.Rollout is null ? new RolloutForm() : RolloutForm.Of(request.Rollout);
        Rollout.HasStartTime = false;
    }

    public Task<IActionResult> OnPostAsync(RoutineForm form, RolloutForm rollout, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var routine = await store.SaveAsync(Actor, Existing, form.ToRequest(rollout.ToRollout()), cancellationToken);
            Notify("Routine saved. It looks for work after each scan.");
            return LocalRedirect(Links.Routine(routine.Name));
        },
        () =>
        {
            Form = form;
            Rollout = rollout;
            Rollout.HasStartTime = false;
            return LoadAsync(cancellationToken);
        });

    private async Task LoadAsync(CancellationToken cancellationToken) =>
        Policies = [.. (await policies.ListAsync(new Paging(Paging.MaxLimit, 0), cancellationToken)).Items.Select(policy => policy.Name)];
}
