using Microsoft.AspNetCore.Identity;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Access.Accounts;

/// <summary>Dashboard passwords: setting them, and checking them under a limit on failed attempts.</summary>
internal sealed class Passwords(FleetDbContext db, Users users, IPasswordHasher<User> hasher, ActivityLog activity, AccessSettings settings, TimeProvider time)
{
    public const int MinLength = 12;
    private const int MaxLength = 256;

    /// <summary>Also ends the user's cookies and any lockout. The caller saves.</summary>
    public void Set(User user, string password)
    {
        if (password.Length is < MinLength or > MaxLength)
        {
            throw Refusal.BadInput($"A password has from {MinLength} to {MaxLength} characters.");
        }

        user.PasswordHash = hasher.HashPassword(user, password);
        user.SessionStamp = Guid.NewGuid();
        (user.FailedSignIns, user.LockedUntil) = (0, null);
        activity.Record(Actor.Of(user), "user.password-set", user.Name);
    }

    /// <summary>The user, or null. Every kind of failure looks the same, so that names cannot be probed.</summary>
    public async Task<User?> CheckAsync(string name, string password, string? source, CancellationToken cancellationToken)
    {
        var user = await db.WriteAsync(() => SpendAttemptAsync(name, cancellationToken), cancellationToken);
        if (user?.PasswordHash is null)
        {
            // Takes as long as a real check.
            hasher.HashPassword(new User { Name = "", Role = Role.Viewer, CreatedAt = default }, password);
            return null;
        }

        var right = hasher.VerifyHashedPassword(user, user.PasswordHash, password) != PasswordVerificationResult.Failed;
        if (right)
        {
            (user.FailedSignIns, user.LockedUntil) = (0, null);
        }
        else
        {
            activity.Record(Actor.Service, user.LockedUntil is null ? "user.sign-in-failed" : "user.locked", user.Name, $"from {source}");
        }

        await db.SaveChangesAsync(CancellationToken.None);
        return right ? user : null;
    }

    /// <summary>Counts the attempt as failed before the password is looked at, so that guesses sent at once cannot outrun the limit.</summary>
    private async Task<User?> SpendAttemptAsync(string name, CancellationToken cancellationToken)
    {
        await db.LockAsync(Users.LockName, cancellationToken);
        var now = time.GetUtcNow();
        if (await users.FindAsync(name, cancellationToken) is not { Disabled: false, PasswordHash: not null } user || user.LockedUntil > now)
        {
            return null;
        }

        user.FailedSignIns = user.LockedUntil is null ? user.FailedSignIns + 1 : 1;
        user.LockedUntil = user.FailedSignIns >= settings.MaxFailedSignIns ? now + settings.LockoutTime : null;
        return user;
    }
}
