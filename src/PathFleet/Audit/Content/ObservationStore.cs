using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Content;

/// <summary>Observations, each stored once however many hosts and snapshots share it.</summary>
internal sealed class ObservationStore(FleetDbContext db, ListingStore listings)
{
    /// <summary>Held by whoever writes a host's state, or adds or drops shared content.</summary>
    public const string Lock = "snapshots";

    public async Task<Dictionary<long, HostObservation>> LoadAsync(IEnumerable<long> ids, CancellationToken cancellationToken)
    {
        var stored = await ReadAsync(ids, ObservationFormat.Read, cancellationToken);
        var found = await listings.LoadAsync(stored.Values.SelectMany(item => item.Listings).Where(hash => hash != Guid.Empty), cancellationToken);
        return stored.ToDictionary(item => item.Key, item => item.Value.Bare with
        {
            Folders = [.. item.Value.Bare.Folders.Zip(item.Value.Listings, (folder, hash) => folder with { Listing = found.GetValueOrDefault(hash) })],
        });
    }

    /// <summary>Only the machine PATH of each, which is null where the host had none.</summary>
    public Task<Dictionary<long, StoredValue?>> LoadPathsAsync(IEnumerable<long> ids, CancellationToken cancellationToken) =>
        ReadAsync(ids, ObservationFormat.ReadPath, cancellationToken);

    /// <returns>The id of each, by its hash.</returns>
    public async Task<Dictionary<Guid, long>> SaveAsync(IReadOnlyCollection<HashedObservation> observations, CancellationToken cancellationToken)
    {
        var ids = await db.Observations.IdsOfAsync(observations.Select(item => item.Hash), cancellationToken);
        var fresh = observations.Where(item => !ids.ContainsKey(item.Hash)).DistinctBy(item => item.Hash).Select(item => (Item: item, Folders: FoldersOf(item))).ToList();
        await listings.SaveAsync(fresh.SelectMany(pair => pair.Item.Listings), cancellationToken);

        var folders = fresh.SelectMany(pair => pair.Folders).DistinctBy(folder => folder.Hash).ToList();
        var folderIds = await db.Folders.IdsOfAsync(folders.Select(folder => folder.Hash), cancellationToken);
        await db.StoreAsync(folderIds, folders.FindAll(folder => !folderIds.ContainsKey(folder.Hash)), cancellationToken);
        await db.StoreAsync(ids, fresh.ConvertAll(pair => ToRow(pair.Item, pair.Folders.Select(folder => folderIds[folder.Hash]))), cancellationToken);
        return ids;
    }

    private static StoredObservation ToRow(HashedObservation item, IEnumerable<long> folderIds)
    {
        using var content = item.Write();
        return new StoredObservation
        {
            Hash = item.Hash,
            Folders = StoredObservation.Pack(folderIds),
            Extensions = string.Join(';', item.Analysis.Extensions).ToStorable(),
            Programs = ProgramFormat.Pack(item.Observation.Programs),
            Data = content.ToStored(),
        };
    }

    private static List<StoredFolder> FoldersOf(HashedObservation item) => [.. item.Analysis.Entries.SelectMany(entry => entry.Folders).Select(folder =>
    {
        var listing = folder.Listing is null ? (Guid?)null : item.HashOf(folder.Listing);
        using var content = new ContentWriter().Text(folder.Key).Text(folder.Path).Number((int)folder.State).Number(folder.MayHoldFiles ? 1 : 0).Hash(listing ?? Guid.Empty);
        return new StoredFolder
        {
            Hash = content.ToHash(),
            Key = folder.Key.ToStorable(),
            Path = folder.Path.ToStorable(),
            State = folder.State,
            IsSearched = folder.MayHoldFiles,
            ListingHash = listing,
        };
    })];

    private async Task<Dictionary<long, T>> ReadAsync<T>(IEnumerable<long> ids, Func<byte[], T> read, CancellationToken cancellationToken) =>
        ids.Distinct().ToArray() is { Length: > 0 } wanted
            ? await db.Observations.Where(row => EF.Parameter(wanted).Contains(row.Id))
                .Select(row => new { row.Id, row.Data })
                .ToDictionaryAsync(row => row.Id, row => read(row.Data), cancellationToken)
            : [];
}
