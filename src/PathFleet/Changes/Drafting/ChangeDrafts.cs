using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Drafting;

/// <summary>Starts dry runs.</summary>
internal sealed class ChangeDrafts(FleetDbContext db, HostSelector selector, RestoreSources sources, ActivityLog activity, Workers workers, TimeProvider time)
{
    public const int LongestTitle = 200;

    public async Task<ChangeReply> CreateAsync(Actor actor, ChangeRequest request, CancellationToken cancellationToken)
    {
        actor.Require(Role.Operator);
        var target = new EditTarget(request.Scope ?? EditScope.MachinePath, request.Sid?.Trim().ToUpperInvariant()) { Variable = request.Variable };
        if (target is { Scope: not EditScope.UserPath, Sid: not null })
        {
            throw Refusal.BadInput("sid goes only with the scope user-path.");
        }

        if (FixValidation.Errors(request.Fixes, target) is [_, ..] errors)
        {
            throw Refusal.BadInput(string.Join(' ', errors));
        }

        await sources.CheckAsync(request.Fixes, target, cancellationToken);
        var selected = await selector.SelectAsync(new HostSelection(request.Hosts, request.Tags, request.All), cancellationToken);
        var hosts = await selected.Select(host => new HostToPlan(host.Id, host.Name, null, null)).ToListAsync(cancellationToken);
        List<Fix> fixes = [.. request.Fixes.Select(fix => RestoreSources.Reduced(fix, target))];
        return await StartAsync(actor, new Outline(request.Title, target, fixes, request.Rollout), hosts, cancellationToken);
    }

    public async Task<ChangeReply> StartAsync(Actor actor, Outline outline, IReadOnlyList<HostToPlan> hosts, CancellationToken cancellationToken)
    {
        var change = await db.WriteAsync(() => AddAsync(actor, outline, hosts, cancellationToken), cancellationToken);
        await workers.WakeAsync(ChangeTransitions.Worker);
        return new ChangeReply(change.Id, change.State);
    }

    /// <summary>Call inside a transaction.</summary>
    public async Task<Change> AddAsync(Actor actor, Outline outline, IReadOnlyList<HostToPlan> hosts, CancellationToken cancellationToken)
    {
        var authors = outline.OnBehalfOf ?? [.. actor.People()];
        var change = new Change
        {
            Title = outline.Title.Trim() is { Length: > 0 and <= LongestTitle } title && !title.Any(char.IsControl)
                ? title.ToStorable()
                : throw Refusal.BadInput($"A change needs a title of one line, with at most {LongestTitle} characters."),
            Scope = outline.Target.Scope,
            Sid = outline.Target.Sid,
            Variable = outline.Target.Variable,
            Fixes = StoredJson.Write(outline.Fixes),
            Rollout = StoredJson.Write((outline.Rollout ?? new Rollout()).Checked()),
            LeftOut = outline.LeftOut.Count == 0 ? null : StoredJson.Write(outline.LeftOut),
            Origin = outline.Origin,
            ParentId = outline.ParentId,
            Routine = outline.Routine,
            RoutineDigest = outline.RoutineDigest,
            AuthorId = authors.Count > 0 ? authors[0] : null,
            AuthorMakerIds = [.. authors.Skip(1)],
            Author = actor.Name,
            CreatedAt = time.GetUtcNow(),
        };
        db.Changes.Add(hosts.Count > 0 ? change : throw Refusal.BadInput("No host is selected."));
        await db.SaveChangesAsync(cancellationToken);
        await db.QueueForPlanningAsync(change.Id, hosts, cancellationToken);
        activity.Record(actor, "change.created", $"{change.Id}", change.Title);
        return change;
    }
}
