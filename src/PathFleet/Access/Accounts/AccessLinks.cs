using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Access.Accounts;

/// <summary>Links that create the first admin, set a password, or enter the demo. Methods return the link's path and query.</summary>
internal sealed class AccessLinks(FleetDbContext db, Users users, Passwords passwords, ActivityLog activity, TimeProvider time)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(24);

    /// <summary>Null once there is any user.</summary>
    public async Task<string?> ForFirstAdminAsync(CancellationToken cancellationToken) =>
        await db.Users.AnyAsync(cancellationToken) ? null : await IssueAsync(AccessLinkPurpose.CreateAdmin, null, cancellationToken);

    public async Task<string> ForNewPasswordAsync(Actor actor, string name, CancellationToken cancellationToken)
    {
        var user = await users.GetAsync(name, cancellationToken);
        if (user.Disabled || user.ExternalId is not null)
        {
            throw Refusal.Conflict(user.Disabled ? $"The user {user.Name} is disabled." : $"{user.Name} signs in through OpenID Connect and has no password here.");
        }

        activity.Record(actor, "user.password-link-issued", user.Name);
        return await IssueAsync(AccessLinkPurpose.SetPassword, user.Id, cancellationToken);
    }

    /// <summary>For whoever holds the data folder: the user becomes an enabled admin, who needs only to set a password.</summary>
    public Task<string> ForRecoveryAsync(string name, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await users.EnsureAsync(Actor.CommandLine, name, Role.Admin, cancellationToken);
            await users.UpdateAsync(Actor.CommandLine, name, new UserUpdate(Disabled: false), cancellationToken);
            return await ForNewPasswordAsync(Actor.CommandLine, name, cancellationToken);
        },
        cancellationToken);

    /// <summary>Creates the user if new.</summary>
    public async Task<string> ForDemoAsync(string name, Role role, CancellationToken cancellationToken)
    {
        var user = await users.EnsureAsync(Actor.CommandLine, name, role, cancellationToken);
        return await IssueAsync(AccessLinkPurpose.DemoSignIn, user.Id, cancellationToken);
    }

    public async Task<AccessLink> OpenAsync(string? secret, CancellationToken cancellationToken)
    {
        var (hash, now) = (Secrets.Hash(secret ?? ""), time.GetUtcNow());
        var link = await db.AccessLinks.Include(link => link.User).SingleOrDefaultAsync(link => link.Hash == hash && link.ExpiresAt > now, cancellationToken);
        return link is null || (link.Purpose == AccessLinkPurpose.CreateAdmin && await db.Users.AnyAsync(cancellationToken))
            ? throw Refusal.NotFound("This link has been used or has expired. Ask an admin for a new one, or run pathfleet recover on the server.")
            : link;
    }

    /// <summary>Uses the link up and sets the password. <paramref name="name"/> matters only for the first admin.</summary>
    public Task<User> RedeemAsync(string? secret, string name, string password, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(Users.LockName, cancellationToken);
            var link = await OpenAsync(secret, cancellationToken);
            var user = link.User ?? await users.CreateAsync(Actor.Service, new UserRequest(name, Role.Admin), externalId: null, cancellationToken);
            passwords.Set(user, password);
            db.AccessLinks.Remove(link);
            return user;
        },
        cancellationToken);

    private Task<string> IssueAsync(AccessLinkPurpose purpose, long? userId, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            // A user's newer link replaces the older. First-admin links stay, as each node prints its own.
            var (secret, now) = (Secrets.New(), time.GetUtcNow());
            await db.AccessLinks.Where(link => link.ExpiresAt <= now || (userId != null && link.UserId == userId && link.Purpose == purpose))
                .ExecuteDeleteAsync(cancellationToken);
            db.AccessLinks.Add(new AccessLink { Hash = Secrets.Hash(secret), Purpose = purpose, UserId = userId, ExpiresAt = now + Lifetime });
            return $"/welcome?key={secret}";
        },
        cancellationToken);
}
