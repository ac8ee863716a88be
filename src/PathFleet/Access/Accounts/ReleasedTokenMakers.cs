using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Access.Accounts;

/// <summary>Version 1.0 did not store who made a token, but its activity log did.</summary>
internal sealed class ReleasedTokenMakers(FleetDbContext db) : IStartupStep
{
    // A token and its entry were made together, with two readings of the clock.
    private static readonly TimeSpan Together = TimeSpan.FromSeconds(2);

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        foreach (var token in await db.ApiTokens.Include(token => token.User).Where(token => token.MakerIds == null).ToListAsync(cancellationToken))
        {
            var until = token.CreatedAt + Together;
            var makers = db.Activity
                .Where(entry => entry.Action == "token.created" && entry.Subject == token.User.Name && entry.At >= token.CreatedAt && entry.At <= until)
                .Select(entry => entry.Actor);
            token.MakerIds = await db.Users.Where(user => user.Id != token.UserId && makers.Contains(user.Name))
                .Select(user => user.Id)
                .ToListAsync(cancellationToken);
        }

        await db.SaveChangesAsync(cancellationToken);
    }
}
