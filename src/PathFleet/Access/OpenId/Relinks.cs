using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Accounts;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Access.OpenId;

/// <param name="Identity">The user's <c>newIdentity.identity</c>, so that what is linked is what the admin saw.</param>
internal sealed record RelinkRequest(string Identity);

/// <summary>
/// A known name with an unknown subject is either the same person, after the application was registered again, or somebody who has
/// taken the name. Only an admin can tell, so the identity waits for one.
/// </summary>
internal sealed class Relinks(FleetDbContext db, Users users, ActivityLog activity, TimeProvider time)
{
    public async Task AskAsync(User user, string identity, CancellationToken cancellationToken)
    {
        if (user.NewExternalId != identity)
        {
            activity.Record(Actor.Service, "user.relink-needed", user.Name, $"turned away as {identity}");
        }

        user.NewExternalId = identity;
        user.NewExternalIdSeenAt = time.GetUtcNow();
        await db.SaveChangesAsync(cancellationToken);
    }

    public Task<User> ConfirmAsync(Actor actor, string name, RelinkRequest request, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(Users.LockName, cancellationToken);
            var user = await users.GetAsync(name, cancellationToken);
            if (user.NewExternalId != request.Identity)
            {
                throw Refusal.Conflict($"That identity is not waiting to be linked to {user.Name}. Have them sign in, then look again.");
            }

            var holder = await db.Users.SingleOrDefaultAsync(other => other.ExternalId == request.Identity, cancellationToken);
            if (holder is not null)
            {
                throw Refusal.Conflict($"That identity has since become the user {holder.Name}.");
            }

            activity.Record(actor, "user.relinked", user.Name, $"from {user.ExternalId} to {request.Identity}");
            db.Entry(user).Property(row => row.ExternalId).CurrentValue = request.Identity;
            user.ForgetNewExternalId();
            user.SessionStamp = Guid.NewGuid();
            return user;
        },
        cancellationToken);
}
