using PathFleet.Audit.Content;
using PathFleet.Core.Observations;
using PathFleet.Remote;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Programs;

namespace PathFleet.Audit.Snapshots;

/// <summary>Reads a host for a snapshot, always in the same way, so that two snapshots differ only where the host does.</summary>
internal sealed class ObservationCollector(ScanSettings settings, ProgramSettings programs, ListingCache listings, TimeProvider time)
{
    /// <exception cref="HostException">The host could not be read.</exception>
    public Task<VisitResult> ReadAsync(IHostSession session, long hostId, CancellationToken cancellationToken) => ReadAsync(session, hostId, null, cancellationToken);

    /// <param name="known">Listings that are not read again unless their folders have changed.</param>
    /// <exception cref="HostException">The host could not be read.</exception>
    public async Task<VisitResult> ReadAsync(IHostSession session, long hostId, IReadOnlyDictionary<string, FolderListing>? known, CancellationToken cancellationToken)
    {
        var beganAt = time.GetUtcNow();
        var observed = await HostObserver.ObserveAsync(session, new ObserveOptions { ReadUsers = settings.ReadUserPaths, KnownListings = known }, cancellationToken);
        var hashed = new HashedObservation(observed.Observation, listings);

        // After the listings have been shared, so that names are looked up in indexes that the whole fleet uses.
        hashed = hashed.With(await ProgramSurvey.ReadAsync(session, hashed.Analysis, programs.Names(), [], cancellationToken));
        return new VisitResult(hostId, beganAt) { Observed = observed with { Observation = hashed.Observation }, Hashed = hashed };
    }
}
