using Microsoft.EntityFrameworkCore;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Content;

internal static class SharedRows
{
    private const int HashesPerQuery = 256;

    /// <summary>The ids of those of the hashes that are stored.</summary>
    public static async Task<Dictionary<Guid, long>> IdsOfAsync<T>(this DbSet<T> table, IEnumerable<Guid> hashes, CancellationToken cancellationToken)
        where T : class, ISharedContent
    {
        var ids = new Dictionary<Guid, long>();
        foreach (var chunk in hashes.Distinct().Chunk(HashesPerQuery))
        {
            var rows = await table.Where(row => EF.Parameter(chunk).Contains(row.Hash)).Select(row => new { row.Hash, row.Id }).ToListAsync(cancellationToken);
            rows.ForEach(row => ids[row.Hash] = row.Id);
        }

        return ids;
    }

    /// <summary>Stores the rows, and adds their ids to <paramref name="ids"/>.</summary>
    public static async Task StoreAsync<T>(this FleetDbContext db, Dictionary<Guid, long> ids, IReadOnlyCollection<T> rows, CancellationToken cancellationToken)
        where T : class, ISharedContent
    {
        foreach (var (row, id) in rows.Zip(await db.InsertRowsAsync(rows, cancellationToken)))
        {
            ids[row.Hash] = id;
        }
    }
}
