using Microsoft.EntityFrameworkCore;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Model;

/// <summary>Queries on a plan's hosts that its review and its rollout share.</summary>
internal static class PlanRows
{
    public static IOrderedQueryable<ChangeHost> InRolloutOrder(this IQueryable<ChangeHost> rows) => rows.OrderBy(row => row.Place).ThenBy(row => row.Id);

    /// <summary>The written hosts that a shut gate still waits for.</summary>
    public static IQueryable<ChangeHost> Awaited(this IQueryable<ChangeHost> rows) =>
        rows.Where(row => row.State == ChangeHostState.Applied && row.CheckAt != null && row.Host!.RemovedAt == null);

    public static async Task<ILookup<long, string>> TagsByRowAsync(this IQueryable<ChangeHost> rows, CancellationToken cancellationToken)
    {
        // A fleet has few tags and each many times over, so only one copy of each is kept.
        var names = new Dictionary<string, string>();
        return await rows.SelectMany(row => row.Host!.Tags, (row, tag) => new { row.Id, tag.Tag })
            .AsAsyncEnumerable()
            .ToLookupAsync(tag => tag.Id, tag => names.TryAdd(tag.Tag, tag.Tag) ? tag.Tag : names[tag.Tag], cancellationToken: cancellationToken);
    }

    public static Task<Dictionary<string, EditDetails>> EditsAsync(this FleetDbContext db, IEnumerable<string?> hashes, CancellationToken cancellationToken)
    {
        var wanted = hashes.OfType<string>().Distinct().ToArray();
        return db.PlannedEdits.AsNoTracking()
            .Where(edit => EF.Parameter(wanted).Contains(edit.Hash))
            .ToDictionaryAsync(edit => edit.Hash, EditDetails.From, cancellationToken);
    }
}
