using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Accounts;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Changes.Control;

/// <param name="Required">Whether a change must be approved by someone other than its author.</param>
/// <param name="Configured">The setting <c>Approval:RequireSecondPerson</c> decides, so it cannot be switched.</param>
/// <param name="OtherApprovers">Who can approve, besides the caller.</param>
internal sealed record SecondPersonState(bool Required, bool Configured, IReadOnlyList<string> OtherApprovers);

internal sealed record SecondPersonUpdate(bool Required);

/// <summary>Lets an admin who is the only approver approve their own changes. <see cref="Users"/> ends that when another comes.</summary>
internal sealed class SecondPersonRule(FleetDbContext db, Users users, ApprovalSettings settings, ActivityLog activity)
{
    public static void Map(RouteGroupBuilder api)
    {
        var routes = api.MapGroup("/second-person").WithTags("Changes").NeedsRole(Role.Admin);

        routes.MapGet("", (Actor actor, SecondPersonRule rule, CancellationToken cancellationToken) => rule.GetAsync(actor, cancellationToken))
            .WithSummary("Whether a change must be approved by someone other than its author");

        routes.MapPut("", (SecondPersonUpdate update, Actor actor, SecondPersonRule rule, CancellationToken cancellationToken) =>
                rule.SetAsync(actor, update.Required, cancellationToken))
            .WithSummary("Turn the second-person rule on, or off while nobody else can approve");
    }

    public async Task<SecondPersonState> GetAsync(Actor actor, CancellationToken cancellationToken)
    {
        var required = settings.RequireSecondPerson ?? !await db.Users.AnyAsync(user => user.ApprovesAlone, cancellationToken);
        var others = await users.OtherApproversAsync(actor.UserId, cancellationToken);
        return new SecondPersonState(required, settings.RequireSecondPerson is not null, others);
    }

    public async Task<SecondPersonState> SetAsync(Actor actor, bool required, CancellationToken cancellationToken)
    {
        if (settings.RequireSecondPerson is not null)
        {
            throw Refusal.Conflict("The setting PathFleet:Approval:RequireSecondPerson decides this. Change or remove it, and restart.");
        }

        await db.WriteAsync(() => SwitchAsync(actor, required, cancellationToken), cancellationToken);
        return await GetAsync(actor, cancellationToken);
    }

    private async Task SwitchAsync(Actor actor, bool required, CancellationToken cancellationToken)
    {
        await db.LockAsync(Users.LockName, cancellationToken);
        if (!required && await users.OtherApproversAsync(actor.UserId, cancellationToken) is [var other, ..])
        {
            throw Refusal.Conflict($"{other} can approve too. The rule can be turned off only while you are the only one who can.");
        }

        var user = await users.GetAsync(actor.Name, cancellationToken);
        if (user.ApprovesAlone == required)
        {
            user.ApprovesAlone = !required;
            var (action, detail) = required ? ("approval.second-person-on", null) : ("approval.second-person-off", "nobody else can approve");
            activity.Record(actor, action, user.Name, detail);
        }
    }
}
