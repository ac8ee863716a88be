using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Retention;

/// <summary>Drops the shared content that no host or snapshot uses any more.</summary>
internal sealed class UnusedContent(FleetDbContext db)
{
    private const int RowsPerWrite = 1000;

    public async Task DropAsync(CancellationToken cancellationToken)
    {
        await DropAsync(db.Audits.Where(audit => !db.HostStates.Any(state => state.AuditId == audit.Id)), cancellationToken);
        if (await DropAsync(db.Observations.Where(row => !db.Snapshots.Any(snapshot => snapshot.ObservationId == row.Id)), cancellationToken))
        {
            await DropFoldersAndListingsAsync(cancellationToken);
        }
    }

    /// <summary>Finds the rows without holding up scans, and checks each again as it is deleted, since a scan may have taken it up.</summary>
    private async Task<bool> DropAsync<T>(IQueryable<T> unused, CancellationToken cancellationToken)
        where T : class, ISharedContent
    {
        var found = await unused.Select(row => row.Id).ToListAsync(cancellationToken);
        foreach (var ids in found.Chunk(RowsPerWrite))
        {
            await LockedAsync(() => unused.Where(row => EF.Parameter(ids).Contains(row.Id)).ExecuteDeleteAsync(cancellationToken), cancellationToken);
        }

        return found.Count > 0;
    }

    // Observations name these inside their bytes, so all are read; only those added meanwhile are read under the lock.
    private async Task DropFoldersAndListingsAsync(CancellationToken cancellationToken)
    {
        var (folders, listings, readUpTo) = (new HashSet<long>(), new HashSet<Guid>(), 0L);
        await MarkAsync();
        await LockedAsync(
            async () =>
            {
                await MarkAsync();
                var oldFolders = (await db.Folders.Select(row => row.Id).ToListAsync(cancellationToken)).FindAll(id => !folders.Contains(id));
                var oldListings = (await db.Listings.Select(row => row.Hash).ToListAsync(cancellationToken)).FindAll(hash => !listings.Contains(hash));
                await db.Folders.Where(row => EF.Parameter(oldFolders).Contains(row.Id)).ExecuteDeleteAsync(cancellationToken);
                await db.Listings.Where(row => EF.Parameter(oldListings).Contains(row.Hash)).ExecuteDeleteAsync(cancellationToken);
            },
            cancellationToken);

        async Task MarkAsync()
        {
            while (await db.Observations.AsNoTracking().Where(row => row.Id > readUpTo).OrderBy(row => row.Id).Take(RowsPerWrite).ToListAsync(cancellationToken) is [.., var last] rows)
            {
                folders.UnionWith(rows.SelectMany(row => row.FolderIds()));
                listings.UnionWith(rows.SelectMany(row => ObservationFormat.Read(row.Data).Listings));
                readUpTo = last.Id;
            }
        }
    }

    private Task LockedAsync(Func<Task> work, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(ObservationStore.Lock, cancellationToken);
            await work();
        },
        cancellationToken);
}
