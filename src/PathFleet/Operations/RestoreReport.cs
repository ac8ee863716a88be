using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Changes.Control;
using PathFleet.Platform.Api;
using PathFleet.Storage;

namespace PathFleet.Operations;

/// <summary>What a restored database can no longer vouch for, and what an admin has to check.</summary>
/// <param name="Users">Those who can sign in again, whatever has happened to them since the backup.</param>
internal sealed record RestoreReport(RestoredChangeCounts Changes, IReadOnlyList<string> Users, IReadOnlyList<string> Tokens)
{
    /// <summary>Makes a restored database safe to serve.</summary>
    /// <param name="source">What it was restored from, for the activity log.</param>
    public static Task<RestoreReport> MarkAsync(FleetDbContext db, string source, TimeProvider time, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            new ActivityLog(db, time).Record(Actor.CommandLine, "install.restored", source);
            var changes = await new RestoredChanges(db, time).DistrustAsync(cancellationToken);

            // A link that has been used since would work a second time.
            await db.AccessLinks.ExecuteDeleteAsync(cancellationToken);
            var now = time.GetUtcNow();
            var users = await db.Users.AsNoTracking().Where(user => !user.Disabled).OrderBy(user => user.Name).ToListAsync(cancellationToken);
            var tokens = await db.ApiTokens.AsNoTracking().Include(token => token.User)
                .Where(token => !token.User.Disabled && (token.ExpiresAt == null || token.ExpiresAt > now))
                .OrderBy(token => token.Id)
                .ToListAsync(cancellationToken);
            return new RestoreReport(
                changes,
                users.ConvertAll(user => $"{user.Name} ({user.Role.ToKebab()})"),
                tokens.ConvertAll(token => $"{token.Id}: {token.Name}, of {token.User.Name} ({token.Role.ToKebab()})"));
        },
        cancellationToken);

    public IEnumerable<string> Lines()
    {
        if (Changes.Halted > 0)
        {
            yield return $"Changes that were under way, and are now halted for a person to look at: {Changes.Halted}.";
        }

        if (Changes.ApprovalsVoided > 0)
        {
            yield return $"Approvals that are now void, and must be given again: {Changes.ApprovalsVoided}.";
        }

        if (Changes.HostsToRead > 0)
        {
            yield return $"Hosts of changes that the service reads when it starts, to learn what they hold: {Changes.HostsToRead}.";
        }

        yield return "Users, roles, passwords and tokens are as they were at the backup. Disable or revoke again any that have been since.";
        foreach (var line in Users.Select(user => $"  Check the user {user}").Concat(Tokens.Select(token => $"  Check the token {token}")))
        {
            // A token's name is a user's text, and must not steer the console.
            yield return string.Concat(line.Select(character => char.IsControl(character) ? ' ' : character));
        }
    }
}
