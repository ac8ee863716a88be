using System.Runtime.CompilerServices;
using Microsoft.Extensions.Caching.Memory;
using PathFleet.Core.Observations;

namespace PathFleet.Audit.Content;

/// <param name="Listing">Sorted, and without a stamp.</param>
internal sealed record SharedListing(Guid Hash, FolderListing Listing)
{
    public static ContentWriter Write(IReadOnlyList<string> files) => new ContentWriter().List(files, static (writer, file) => writer.Text(file));
}

/// <summary>Keeps one copy of each listing in use, so that the thousands of hosts with the same System32 share its names and its index.</summary>
internal sealed class ListingCache : IDisposable
{
    private const int MostNames = 600_000;
    private const int OverheadInNames = 10;

    // Hashing a shorter list again costs less than remembering it.
    private const int WorthRemembering = 32;

    private static readonly Comparer<string> NameOrder = Comparer<string>.Create(
        (one, other) => string.Compare(one, other, StringComparison.OrdinalIgnoreCase) is not 0 and var order ? order : string.CompareOrdinal(one, other));

    private readonly MemoryCache _byHash = new(new MemoryCacheOptions { SizeLimit = MostNames, CompactionPercentage = 0.25 });
    private readonly ConditionalWeakTable<IReadOnlyList<string>, SharedListing> _byInstance = [];

    public SharedListing Share(FolderListing listing) =>
        listing.Files.Count < WorthRemembering ? Identify(listing.Files) : _byInstance.GetValue(listing.Files, Identify);

    public SharedListing? Find(Guid hash) => _byHash.Get<SharedListing>(hash);

    public SharedListing Add(Guid hash, string[] files) =>
        _byHash.Set(hash, new SharedListing(hash, new FolderListing(files)), new MemoryCacheEntryOptions { Size = files.Length + OverheadInNames });

    public void Dispose() => _byHash.Dispose();

    private SharedListing Identify(IReadOnlyList<string> names)
    {
        string[] files = [.. names];
        if (Enumerable.Range(1, Math.Max(files.Length - 1, 0)).Any(index => NameOrder.Compare(files[index - 1], files[index]) > 0))
        {
            Array.Sort(files, NameOrder);
        }

        using var content = SharedListing.Write(files);
        var hash = content.ToHash();
        return Find(hash) ?? Add(hash, files);
    }
}
