using System.Runtime.InteropServices;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;

namespace PathFleet.Audit.Content;

/// <summary>What a host's last snapshot holds of its files, with the stamps that they had.</summary>
internal sealed record KnownContent(
    HostObservation Observation, IReadOnlyDictionary<string, FolderListing> Listings, IReadOnlyList<ProgramFacts> Programs)
{
    /// <summary>Null when they are due to be read again.</summary>
    public PermissionFacts? Permissions { get; init; }
}

/// <summary>An observation made ready for storing: its listings shared, its stamps set apart, and its content named by a hash.</summary>
internal sealed class HashedObservation
{
    private const long NoStamp = long.MinValue;

    private readonly Dictionary<FolderListing, SharedListing> _listings = new(ReferenceEqualityComparer.Instance);

    public HashedObservation(HostObservation observation, ListingCache cache)
    {
        Stamps = MemoryMarshal.AsBytes(observation.Folders.Select(folder => folder.Listing?.Stamp ?? NoStamp).ToArray().AsSpan()).ToArray();
        Observation = observation with { Folders = [.. observation.Folders.Select(folder => folder.Listing is { } listing ? folder with { Listing = Share(listing) } : folder)] };
        PathHash = HashOf(observation.Path);
        using var content = Write();
        Hash = content.ToHash();

        FolderListing Share(FolderListing listing)
        {
            var shared = cache.Share(listing);
            _listings[shared.Listing] = shared;
            return shared.Listing;
        }
    }

    private HashedObservation(HashedObservation without, IReadOnlyList<ProgramFacts> programs)
    {
        _listings = without._listings;
        Stamps = [.. without.Stamps, .. MemoryMarshal.AsBytes(programs.Select(program => program.Stamp ?? NoStamp).ToArray().AsSpan())];
        Observation = without.Observation with { Programs = [.. programs.Select(program => program with { Stamp = null })] };
        PathHash = without.PathHash;
        using var content = Write();
        Hash = content.ToHash();
    }

    public HostObservation Observation { get; }

    public Guid Hash { get; }

    public string PathHash { get; }

    /// <summary>One for each folder, and then for each program, in order.</summary>
    public byte[] Stamps { get; }

    public IEnumerable<SharedListing> Listings => _listings.Values;

    public PathAnalysis Analysis => field ??= PathAnalysis.Of(Observation);

    public static string HashOf(StoredValue? path)
    {
        using var content = new ContentWriter().Value(path);
        return content.ToHash().ToString("N");
    }

    /// <summary>What need not be read again while the host's folders and files keep these stamps.</summary>
    public static KnownContent Known(HostObservation stored, byte[] packedStamps)
    {
        var stamps = MemoryMarshal.Cast<byte, long>(packedStamps).ToArray();
        var listings = new Dictionary<string, FolderListing>(StringComparer.OrdinalIgnoreCase);
        foreach (var (folder, stamp) in stored.Folders.Zip(stamps))
        {
            if (folder.Listing is { } listing && stamp != NoStamp)
            {
                listings[folder.Path] = listing with { Stamp = stamp };
            }
        }

        var programs = stored.Programs.Zip(stamps.Skip(stored.Folders.Count), (program, stamp) => program with { Stamp = stamp });
        return new KnownContent(stored, listings, [.. programs.Where(program => program.Stamp != NoStamp)]);
    }

    public HashedObservation With(IReadOnlyList<ProgramFacts> programs) => programs.Count == 0 ? this : new(this, programs);

    public Guid HashOf(FolderListing listing) => _listings[listing].Hash;

    public ContentWriter Write() => ObservationFormat.Write(Observation, HashOf);
}
