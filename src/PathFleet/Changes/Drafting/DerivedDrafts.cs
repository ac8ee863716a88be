using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Changes.Summary;
using PathFleet.Core.Fixes;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Drafting;

/// <summary>New plans made from an earlier change. A plan never changes, so each has its own digest and needs its own approval.</summary>
internal sealed class DerivedDrafts(
    FleetDbContext db, ChangeTransitions transitions, ChangeDrafts drafts, PlanSeal seal, PlanSummaries summaries, TimeProvider time)
{
    /// <summary>The states of hosts that a change meant to write and did not.</summary>
    public static IReadOnlyList<ChangeHostState> LeftOver { get; } = [ChangeHostState.Unreachable, ChangeHostState.Conflict, ChangeHostState.Failed, ChangeHostState.Skipped];

    /// <summary>Replaces a plan with one that lacks some hosts. It keeps the author, who so still cannot approve it, and reads no host again.</summary>
    public Task<ChangeReply> ExcludeAsync(Actor actor, long id, Exclusion exclusion, CancellationToken cancellationToken) => transitions.ActAsync(
        actor,
        id,
        ChangeAction.Exclude,
        async old =>
        {
            var (kept, leftOut) = await KeptAsync(id, exclusion, cancellationToken);
            var change = db.Changes.Add(new Change
            {
                Title = old.Title,
                Scope = old.Scope,
                Sid = old.Sid,
                Variable = old.Variable,
                LeftOut = old.LeftOut,
                Fixes = old.Fixes,
                Rollout = old.Rollout,
                Origin = ChangeOrigin.Exclusion,
                ParentId = id,
                AuthorId = old.AuthorId,
                AuthorMakerIds = old.AuthorMakerIds,
                Author = old.Author,
                CreatedAt = time.GetUtcNow(),
            }).Entity;
            await db.SaveChangesAsync(cancellationToken);
            await db.CopyPlansAsync(change.Id, kept, cancellationToken);
            old.ReplacedById = change.Id;
            await transitions.EndAsync(actor, old, ChangeState.Cancelled, $"{actor.Name} left out {leftOut:N0} of its hosts, which made change {change.Id}.", cancellationToken);
            return await seal.SealAsync(actor, change, cancellationToken);
        },
        cancellationToken);

    /// <summary>A fresh dry run of the same fixes on the hosts that were left over.</summary>
    public Task<ChangeReply> FollowUpAsync(Actor actor, long id, CancellationToken cancellationToken) => transitions.ActAsync(
        actor,
        id,
        ChangeAction.FollowUp,
        async old =>
        {
            var hosts = db.HostsOf(id).Where(row => LeftOver.Contains(row.State) && row.Work == HostWork.None && !row.RollbackAsked && row.Host!.RemovedAt == null)
                .Select(row => new HostToPlan(row.HostId, row.Name, row.Fixes, row.UndoneEditHash));
            return await DeriveAsync(actor, old, ChangeOrigin.FollowUp, "Follow-up", old.ReadFixes(), hosts, cancellationToken)
                ?? throw Refusal.Conflict($"Change {id} has no host that was unreachable, in conflict, failed or skipped.");
        },
        cancellationToken);

    /// <summary>A dry run that takes only this change's edit out of what the hosts hold now.</summary>
    /// <param name="hosts">Null for all that were written and have not been rolled back.</param>
    public Task<ChangeReply> UndoAsync(Actor actor, long id, IReadOnlyList<string>? hosts, CancellationToken cancellationToken) => transitions.ActAsync(
        actor,
        id,
        ChangeAction.Undo,
        async old =>
        {
            var chosen = await db.HostsOf(id).NamedAsync(hosts, cancellationToken);
            var written = chosen.Where(row => row.Written && row.Host!.RemovedAt == null).Select(row => new HostToPlan(row.HostId, row.Name, null, row.EditHash));
            return await DeriveAsync(actor, old, ChangeOrigin.Undo, "Undo", [new Fix(FixKinds.Undo)], written, cancellationToken)
                ?? throw Refusal.Conflict($"None of these hosts holds an edit of change {id}.");
        },
        cancellationToken);

    private async Task<Change?> DeriveAsync(
        Actor actor, Change old, ChangeOrigin origin, string label, IReadOnlyList<Fix> fixes, IQueryable<HostToPlan> hosts, CancellationToken cancellationToken)
    {
        var outline = Outline.After(old, origin, label, fixes);
        return await hosts.ToListAsync(cancellationToken) is [_, ..] found ? await drafts.AddAsync(actor, outline, found, cancellationToken) : null;
    }

    private async Task<(List<long> Kept, int LeftOut)> KeptAsync(long id, Exclusion exclusion, CancellationToken cancellationToken)
    {
        var rows = await db.HostsOf(id).Select(row => new { row.Id, row.Name, row.Group, row.Machine, Address = row.Host!.Address ?? row.Name, row.Host.Port }).ToListAsync(cancellationToken);
        var names = (exclusion.Hosts ?? []).Select(name => ItemName.Key(name ?? "")).ToHashSet();
        var groups = (exclusion.Groups ?? []).Select(group => group ?? "").ToHashSet<string?>();
        groups.UnionWith(await summaries.GroupsOfAsync(id, exclusion.Rows ?? [], cancellationToken));
        var chosen = rows.FindAll(row => names.Contains(row.Name) || groups.Contains(row.Group));

        // A machine goes with all its names. One that could not be read is known only by where it is dialled.
        var places = chosen.Select(row => (row.Address, row.Port)).ToHashSet();
        var machines = rows.Where(row => places.Contains((row.Address, row.Port))).Select(row => row.Machine).OfType<string>().ToHashSet<string?>();
        var kept = rows.FindAll(row => !places.Contains((row.Address, row.Port)) && !machines.Contains(row.Machine));
        var fault = names.Count + groups.Count == 0 ? "Name the hosts or groups, or the rows of the summary, to leave out."
            : names.Except(rows.Select(row => row.Name)).FirstOrDefault() is { } name ? $"'{name}' is not a host of this change."
            : groups.Except(rows.Select(row => row.Group)).FirstOrDefault() is { } group ? $"'{group}' is not a group of this change."
            : kept.TrueForAll(row => row.Group is null) ? "That would leave no host to write. Cancel the change instead."
            : null;
        return fault is null ? ([.. kept.Select(row => row.Id)], rows.Count - kept.Count) : throw Refusal.BadInput(fault);
    }
}
