using System.Security.Claims;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Accounts;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Access.OpenId;

/// <summary>Finds or creates the user whom the provider vouches for, with the role that their groups give today.</summary>
internal sealed class OpenIdUsers(FleetDbContext db, Users users, Relinks relinks, ActivityLog activity, OpenIdSettings settings)
{
    public async Task<User> AdmitAsync(ClaimsPrincipal vouched, CancellationToken cancellationToken)
    {
        // Never by name: whoever can choose their name at the provider could take over a local admin.
        var subject = vouched.FindFirst("sub") ?? throw Refusal.Forbidden("The identity provider sent no subject.");
        var externalId = $"{subject.Issuer} {subject.Value}";
        var user = await db.Users.SingleOrDefaultAsync(user => user.ExternalId == externalId, cancellationToken);
        if (GroupOverage.IsIn(vouched, settings.GroupsClaim))
        {
            activity.Record(Actor.Service, "user.groups-unknown", user?.Name ?? NameOf(vouched), "too many groups for the provider's token");
            await db.SaveChangesAsync(cancellationToken);
            throw Refusal.Forbidden(GroupOverage.Remedy);
        }

        if (settings.RoleOf([.. vouched.FindAll(settings.GroupsClaim).Select(group => group.Value)]) is not { } role)
        {
            if (user is not null)
            {
                activity.Record(Actor.Service, "user.access-ended", user.Name, "no longer in any group that has a role");
                await users.EndAccessAsync(user, cancellationToken);
            }

            throw Refusal.Forbidden("None of your groups has a role in PathFleet. Ask an admin.");
        }

        user ??= await CreateAsync(NameOf(vouched), role, externalId, cancellationToken);
        if (user.Disabled)
        {
            throw Refusal.Forbidden("Your PathFleet account is disabled. Ask an admin.");
        }

        if (user.Role != role)
        {
            await users.FollowRoleAsync(user, role, cancellationToken);
        }

        // This identity still works, so another that asked for the name is somebody else's.
        user.ForgetNewExternalId();
        await db.SaveChangesAsync(cancellationToken);
        return user;
    }

    private async Task<User> CreateAsync(string name, Role role, string externalId, CancellationToken cancellationToken)
    {
        var namesake = await users.FindAsync(name, cancellationToken);
        if (namesake is null)
        {
            return await users.CreateAsync(Actor.Service, new UserRequest(name, role), externalId, cancellationToken);
        }

        if (namesake.ExternalId is null)
        {
            throw Refusal.Conflict($"The name {namesake.Name} belongs to a local user, who signs in with a password.");
        }

        await relinks.AskAsync(namesake, externalId, cancellationToken);
        throw Refusal.Conflict(
            $"PathFleet knows {namesake.Name} by another identity at the provider, as happens when the application is registered again. "
            + "Ask an admin to relink you on the Users page, then sign in again.");
    }

    private string NameOf(ClaimsPrincipal vouched)
    {
        const string Remedy = "An admin can choose another claim with PathFleet:OpenId:NameClaim.";
        var name = vouched.FindFirstValue(settings.NameClaim)
            ?? throw Refusal.Forbidden($"The identity provider sent no '{settings.NameClaim}' claim. {Remedy}");
        return UserName.IsValid(name)
            ? UserName.Key(name)
            : throw Refusal.Forbidden($"Your '{settings.NameClaim}' claim cannot be a user name. {UserName.Rule} {Remedy}");
    }
}
