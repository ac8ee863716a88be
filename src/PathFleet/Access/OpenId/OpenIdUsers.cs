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
internal sealed class OpenIdUsers(FleetDbContext db, Users users, ActivityLog activity, OpenIdSettings settings)
{
    public async Task<User> AdmitAsync(ClaimsPrincipal vouched, CancellationToken cancellationToken)
    {
        // Never by name: whoever can choose their name at the provider could take over a local admin.
        var subject = vouched.FindFirst("sub") ?? throw Refusal.Forbidden("The identity provider sent no subject.");
        var externalId = $"{subject.Issuer} {subject.Value}";
        var user = await db.Users.SingleOrDefaultAsync(user => user.ExternalId == externalId, cancellationToken);
        if (settings.RoleOf([.. vouched.FindAll(settings.GroupsClaim).Select(group => group.Value)]) is not { } role)
        {
            if (user is not null)
            {
                activity.Record(Actor.Service, "user.access-ended", user.Name, "no longer in any group that has a role");
                await users.EndAccessAsync(user, cancellationToken);
            }

            throw Refusal.Forbidden("None of your groups has a role in PathFleet. Ask an admin.");
        }

        user ??= await users.CreateAsync(Actor.Service, new UserRequest(NameOf(vouched), role), externalId, cancellationToken);
        if (user.Disabled)
        {
            throw Refusal.Forbidden("Your PathFleet account is disabled. Ask an admin.");
        }

        if (user.Role != role)
        {
            users.SetRole(Actor.Service, user, role);
            await db.SaveChangesAsync(cancellationToken);
        }

        return user;
    }

    private string NameOf(ClaimsPrincipal vouched) => vouched.FindFirstValue(settings.NameClaim)
        ?? throw Refusal.Forbidden($"The identity provider sent no '{settings.NameClaim}' claim. An admin can set PathFleet:OpenId:NameClaim.");
}
