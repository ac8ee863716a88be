using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Observations;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Content;

/// <summary>Folder listings, each stored once.</summary>
internal sealed class ListingStore(FleetDbContext db, ListingCache cache)
{
    public async Task<Dictionary<Guid, FolderListing>> LoadAsync(IEnumerable<Guid> hashes, CancellationToken cancellationToken)
    {
        var (found, absent) = (new Dictionary<Guid, FolderListing>(), new List<Guid>());
        foreach (var hash in hashes.Distinct())
        {
            if (cache.Find(hash) is { } shared)
            {
                found[hash] = shared.Listing;
            }
            else
            {
                absent.Add(hash);
            }
        }

        foreach (var row in absent.Count == 0 ? [] : await db.Listings.AsNoTracking().Where(row => EF.Parameter(absent).Contains(row.Hash)).ToListAsync(cancellationToken))
        {
            using var reader = new ContentReader(row.Data);
            found[row.Hash] = cache.Add(row.Hash, reader.List(file => file.Text()!)!).Listing;
        }

        return found;
    }

    public async Task SaveAsync(IEnumerable<SharedListing> listings, CancellationToken cancellationToken)
    {
        var distinct = listings.DistinctBy(listing => listing.Hash).ToList();
        var stored = await db.Listings.IdsOfAsync(distinct.Select(listing => listing.Hash), cancellationToken);
        await db.InsertRowsAsync([.. distinct.Where(listing => !stored.ContainsKey(listing.Hash)).Select(ToRow)], cancellationToken);
    }

    private static StoredListing ToRow(SharedListing shared)
    {
        using var content = SharedListing.Write(shared.Listing.Files);
        return new StoredListing { Hash = shared.Hash, Data = content.ToStored() };
    }
}
