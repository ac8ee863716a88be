using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Access.Accounts;

internal sealed record UserRequest(string Name, Role Role);

internal sealed record UserUpdate(Role? Role = null, bool? Disabled = null);

/// <param name="Identity">The provider's issuer and subject.</param>
internal sealed record NewIdentity(string Identity, DateTimeOffset SeenAt);

/// <param name="External">Signs in through OpenID Connect, which sets the role each time.</param>
internal sealed record UserSummary(string Name, Role Role, bool Disabled, bool HasPassword, bool External, DateTimeOffset? LockedUntil, DateTimeOffset? LastSignInAt)
{
    /// <summary>Somebody whom the provider gave this name, but another subject. They are turned away until an admin relinks the user.</summary>
    public NewIdentity? NewIdentity { get; init; }

    public static UserSummary Of(User user, DateTimeOffset now) => new(
        user.Name,
        user.Role,
        user.Disabled,
        user.PasswordHash is not null,
        user.ExternalId is not null,
        user.LockedUntil > now ? user.LockedUntil : null,
        user.LastSignInAt)
    {
        NewIdentity = user is { NewExternalId: { } identity, NewExternalIdSeenAt: { } seenAt } ? new NewIdentity(identity, seenAt) : null,
    };
}

/// <summary>The people and service accounts that may use PathFleet. They are disabled, never deleted, so the record of approvals keeps its meaning.</summary>
internal sealed class Users(FleetDbContext db, ActivityLog activity, TimeProvider time)
{
    public const string LockName = "users";

    public Task<User?> FindAsync(string name, CancellationToken cancellationToken)
    {
        var key = UserName.Key(name);
        return db.Users.SingleOrDefaultAsync(user => user.Name == key, cancellationToken);
    }

    public async Task<User> GetAsync(string name, CancellationToken cancellationToken) =>
        await FindAsync(name, cancellationToken) ?? throw Refusal.NotFound($"There is no user {name}.");

    public async Task<ListReply<UserSummary>> ListAsync(Paging paging, CancellationToken cancellationToken)
    {
        var page = await paging.ReadAsync(db.Users.OrderBy(user => user.Name), cancellationToken);
        return new([.. page.Items.Select(Summarise)], page.Total);
    }

    /// <summary>The names of those who can approve, besides this user.</summary>
    public Task<List<string>> OtherApproversAsync(long? userId, CancellationToken cancellationToken) => db.Users
        .Where(user => user.Id != userId && !user.Disabled && (user.Role == Role.Approver || user.Role == Role.Admin))
        .Select(user => user.Name)
        .Order()
        .ToListAsync(cancellationToken);

    public UserSummary Summarise(User user) => UserSummary.Of(user, time.GetUtcNow());

    public Task<User> CreateAsync(Actor actor, UserRequest request, string? externalId, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            var name = UserName.Key(request.Name);
            if (!UserName.IsValid(name))
            {
                throw Refusal.BadInput(UserName.Rule);
            }

            await db.LockAsync(LockName, cancellationToken);
            if (await FindAsync(name, cancellationToken) is not null)
            {
                throw Refusal.Conflict($"There is already a user {name}.");
            }

            activity.Record(actor, "user.created", name, $"as {request.Role.ToKebab()}");
            var user = new User { Name = name, Role = request.Role, ExternalId = externalId, CreatedAt = time.GetUtcNow() };
            await EndApprovingAloneAsync(actor, user, cancellationToken);
            return db.Users.Add(user).Entity;
        },
        cancellationToken);

    public Task<User> UpdateAsync(Actor actor, string name, UserUpdate update, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(LockName, cancellationToken);
            var user = await GetAsync(name, cancellationToken);
            if (update.Disabled == true || update.Role < Role.Admin)
            {
                await RefuseIfLastAdminAsync(user, cancellationToken);
            }

            if (update.Role is { } role && role != user.Role)
            {
                SetRole(actor, user, role);
            }

            if (update.Disabled is { } disabled && disabled != user.Disabled)
            {
                activity.Record(actor, disabled ? "user.disabled" : "user.enabled", user.Name);
                user.Disabled = disabled;
                await EndAccessAsync(user, cancellationToken);
            }

            await EndApprovingAloneAsync(actor, user, cancellationToken);
            return user;
        },
        cancellationToken);

    /// <summary>For a role that an identity provider gives, which even the last admin cannot refuse.</summary>
    public Task FollowRoleAsync(User user, Role role, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(LockName, cancellationToken);
            SetRole(Actor.Service, user, role);
            await EndApprovingAloneAsync(Actor.Service, user, cancellationToken);
        },
        cancellationToken);

    /// <summary>Ends the user's cookies, tokens and links for good, so that letting them back in revives nothing stolen.</summary>
    public Task EndAccessAsync(User user, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            user.SessionStamp = Guid.NewGuid();
            await db.ApiTokens.Where(token => token.UserId == user.Id).ExecuteDeleteAsync(cancellationToken);
            await db.AccessLinks.Where(link => link.UserId == user.Id).ExecuteDeleteAsync(cancellationToken);
        },
        cancellationToken);

    /// <summary>For the command line, whose user owns the data folder: the user exists afterwards, with at least this role.</summary>
    public Task<User> EnsureAsync(Actor actor, string name, Role role, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(LockName, cancellationToken);
            return await FindAsync(name, cancellationToken) switch
            {
                null => await CreateAsync(actor, new UserRequest(name, role), externalId: null, cancellationToken),
                { } user when user.Role < role => await UpdateAsync(actor, name, new UserUpdate(role), cancellationToken),
                { } user => user,
            };
        },
        cancellationToken);

    private void SetRole(Actor actor, User user, Role role)
    {
        activity.Record(actor, "user.role-changed", user.Name, $"from {user.Role.ToKebab()} to {role.ToKebab()}");
        user.Role = role;
    }

    /// <summary>Turns the second-person rule on again if this user can now be the second person. Call under the lock.</summary>
    private async Task EndApprovingAloneAsync(Actor actor, User user, CancellationToken cancellationToken)
    {
        if (user.Disabled || user.Role < Role.Approver)
        {
            return;
        }

        foreach (var alone in await db.Users.Where(other => other.ApprovesAlone && other.Id != user.Id).ToListAsync(cancellationToken))
        {
            alone.ApprovesAlone = false;
            activity.Record(actor, "approval.second-person-on", alone.Name, $"{user.Name} can now approve");
        }
    }

    private async Task RefuseIfLastAdminAsync(User user, CancellationToken cancellationToken)
    {
        if (user is { Role: Role.Admin, Disabled: false }
            && !await db.Users.AnyAsync(other => other.Id != user.Id && other.Role == Role.Admin && !other.Disabled, cancellationToken))
        {
            throw Refusal.Conflict($"{user.Name} is the only admin. Make another admin first.");
        }
    }
}
