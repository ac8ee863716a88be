using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Storage;
using PathFleet.Storage.Activity;

namespace PathFleet.Access.Activity;

internal sealed class ActivityLog(FleetDbContext db, TimeProvider time)
{
    /// <summary>Adds an entry that the caller's own save stores, so the deed and its record stand or fall together.</summary>
    /// <param name="action">The kind of thing and what befell it, such as <c>change.approved</c>.</param>
    public void Record(Actor actor, string action, string? subject = null, string? detail = null) => db.Activity.Add(new ActivityEntry
    {
        At = time.GetUtcNow(),
        Actor = actor.Name,
        Action = action,
        Subject = subject.ToStorable(),
        Detail = WithTokenMakers(detail, actor).ToStorable(),
    });

    /// <summary>The kinds of thing that entries are about, such as <c>change</c>.</summary>
    public async Task<IReadOnlyList<string>> KindsAsync(CancellationToken cancellationToken) =>
        [.. (await db.Activity.Select(entry => entry.Action).Distinct().ToListAsync(cancellationToken)).Select(action => action.Split('.')[0]).Distinct().Order()];

    /// <summary>Newest first.</summary>
    public IQueryable<ActivityEntry> Rows(ActivityFilter filter) =>
        filter.Matching(db.Activity.AsNoTracking()).OrderByDescending(entry => entry.Id);

    private static string? WithTokenMakers(string? detail, Actor actor) => actor.TokenMakers.Count == 0
        ? detail
        : $"{detail} (with a token made by {string.Join(" and ", actor.TokenMakers.Select(maker => maker.Name))})".TrimStart();
}
