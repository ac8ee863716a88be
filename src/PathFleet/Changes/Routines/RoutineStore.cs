using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Audit.Policies;
using PathFleet.Changes.Model;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Routines;

namespace PathFleet.Changes.Routines;

/// <summary>Saves routines and their standing approvals, under the lock of changes, so that no run sees one half edited.</summary>
internal sealed class RoutineStore(
    FleetDbContext db,
    ChangeTransitions transitions,
    HostSelector selector,
    RoutineDrafts drafts,
    ApprovalSettings approval,
    ActivityLog activity,
    TimeProvider time)
{
    public const int LongestApprovalDays = 90;

    public async Task<ListReply<RoutineView>> ListAsync(Actor actor, Paging paging, CancellationToken cancellationToken)
    {
        var page = await paging.ReadAsync(db.Routines.AsNoTracking().OrderBy(routine => routine.Name), cancellationToken);
        var views = new List<RoutineView>();
        foreach (var row in page.Items)
        {
            views.Add(Describe(actor, await LiveRoutine.OfAsync(db, row, cancellationToken)));
        }

        return new ListReply<RoutineView>(views, page.Total);
    }

    public async Task<RoutineView> GetAsync(Actor actor, string name, CancellationToken cancellationToken) =>
        Describe(actor, await FindAsync(name, cancellationToken));

    /// <param name="replacing">The name of the routine to replace; null for a new one.</param>
    public async Task<RoutineView> SaveAsync(Actor actor, string? replacing, RoutineRequest request, CancellationToken cancellationToken)
    {
        actor.Require(Role.Operator);
        var name = ItemName.Check(request.Name ?? replacing ?? "", "routine");
        if (replacing is not null && ItemName.Key(replacing) != name)
        {
            throw Refusal.BadInput("A routine keeps its name, which its changes carry. Make a new one instead.");
        }

        var terms = RoutineTerms.From(request);
        await CheckAsync(terms, cancellationToken);
        return await EditAsync(actor, name, async () =>
        {
            var row = replacing is null ? await AddAsync(name, cancellationToken) : (await FindAsync(name, cancellationToken)).Row;
            var stored = StoredJson.Write(terms);
            if (row.Terms == stored)
            {
                return;
            }

            row.Terms = stored;
            row.Author = actor.Name;
            row.AuthorIds = [.. actor.People()];
            row.UpdatedAt = Max(time.GetUtcNow(), row.UpdatedAt.AddMilliseconds(1));
            activity.Record(actor, replacing is null ? "routine.created" : "routine.updated", name, RoutineWording.Describe(terms));
        }, cancellationToken);
    }

    public Task DeleteAsync(Actor actor, string name, CancellationToken cancellationToken) => transitions.LockedAsync(
        async () =>
        {
            var routine = await FindAsync(name, cancellationToken);
            await drafts.CancelUnreviewedAsync(actor, routine.Name, "Its routine was deleted.", replacedBy: null, cancellationToken);
            activity.Record(actor, "routine.deleted", routine.Name, RoutineWording.Describe(routine.Terms));
            return db.Routines.Remove(routine.Row);
        },
        cancellationToken);

    public Task<RoutineView> ApproveAsync(Actor actor, string name, StandingVerdict verdict, CancellationToken cancellationToken) =>
        EditAsync(actor, name, async () =>
        {
            var routine = await FindAsync(name, cancellationToken);
            if (Objection(actor, routine) is { } objection)
            {
                throw objection;
            }

            var days = verdict.Days ?? LongestApprovalDays;
            if (days is < 1 or > LongestApprovalDays)
            {
                throw Refusal.BadInput($"days must be from 1 to {LongestApprovalDays}.");
            }

            if (!verdict.Digest.Trim().Equals(routine.Digest, StringComparison.OrdinalIgnoreCase))
            {
                throw Refusal.Conflict($"That is not the digest of the routine {routine.Name}. Read it again, and send the digest that comes with it.");
            }

            var row = routine.Row;
            row.ApprovedDigest = routine.Digest;
            row.StopReason = null;
            row.ApproverId = actor.UserId;
            row.Approver = actor.Name;
            row.ApprovedAt = time.GetUtcNow();
            row.ApprovalExpiresAt = row.ApprovedAt.Value.AddDays(days);
            activity.Record(actor, "routine.approved", row.Name, $"Until {row.ApprovalExpiresAt:u}, digest {routine.Digest}");
        }, cancellationToken);

    /// <summary>An operator may, as they may halt. Rollouts that rest on the approval halt before their next host.</summary>
    public Task<RoutineView> RevokeAsync(Actor actor, string name, CancellationToken cancellationToken) =>
        EditAsync(actor, name, async () =>
        {
            var row = (await FindAsync(name, cancellationToken)).Row;
            if (row.Approver is not null)
            {
                activity.Record(actor, "routine.revoked", row.Name, $"The standing approval by {row.Approver}");
                row.ForgetApproval();
            }
        }, cancellationToken);

    public async Task<LiveRoutine> FindAsync(string name, CancellationToken cancellationToken) =>
        await LiveRoutine.FindAsync(db, ItemName.Key(name), cancellationToken)
            ?? throw Refusal.NotFound($"There is no routine named '{ItemName.Key(name)}'.");

    public RoutineView Describe(Actor actor, LiveRoutine routine)
    {
        var now = time.GetUtcNow();
        var terms = routine.Terms;
        return new RoutineView(
            routine.Name,
            terms.Hosts,
            terms.Tags,
            terms.All,
            terms.Fixes,
            terms.Policy,
            terms.MaxHosts,
            terms.MissingForHours,
            terms.Rollout,
            routine.Digest,
            routine.ApprovalAt(now),
            routine.Row.Author,
            routine.Row.UpdatedAt)
        {
            Note = routine.Fixes().Count == 0 ? $"It does nothing: the policy {terms.Policy} is gone, or asks for nothing." : routine.WhyVoid(now),
            RanAt = routine.Row.RanAt,
            LeftAlone = routine.LeftAlone,
            MayApprove = Objection(actor, routine) is null,
        };
    }

    private static DateTimeOffset Max(DateTimeOffset one, DateTimeOffset other) => one > other ? one : other;

    private async Task<RoutineView> EditAsync(Actor actor, string name, Func<Task> edit, CancellationToken cancellationToken)
    {
        await transitions.LockedAsync(
            async () =>
            {
                await edit();
                return name;
            },
            cancellationToken);
        return await GetAsync(actor, name, cancellationToken);
    }

    private async Task CheckAsync(RoutineTerms terms, CancellationToken cancellationToken)
    {
        if (terms.Policy is null || terms.OwnSelection() is not null)
        {
            await selector.SelectAsync(terms.OwnSelection() ?? new HostSelection(), cancellationToken);
        }

        if (terms.Policy is null)
        {
            return;
        }

        var policy = await db.Policies.AsNoTracking().SingleOrDefaultAsync(row => row.Name == terms.Policy, cancellationToken)
            ?? throw Refusal.BadInput($"There is no policy named '{terms.Policy}'.");
        if (NamedPolicy.From(policy).Terms.Fixes().Count == 0)
        {
            throw Refusal.BadInput($"The policy {policy.Name} requires, forbids and orders nothing.");
        }
    }

    private async Task<Routine> AddAsync(string name, CancellationToken cancellationToken) =>
        await db.Routines.AnyAsync(routine => routine.Name == name, cancellationToken)
            ? throw Refusal.Conflict($"There is already a routine named '{name}'.")
            : db.Routines.Add(new Routine { Name = name }).Entity;

    private RefusalException? Objection(Actor actor, LiveRoutine routine)
    {
        if (!actor.Is(Role.Approver))
        {
            return Refusal.Forbidden($"This needs the approver role; yours is {actor.Role.ToKebab()}.");
        }

        return approval.NeedsSecondPerson(actor) && actor.People().Intersect(routine.Authors).Any()
            ? Refusal.Forbidden("A routine must be approved by someone other than whoever last edited it or its policy.")
            : null;
    }
}
