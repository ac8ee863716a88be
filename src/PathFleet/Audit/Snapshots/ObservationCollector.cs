using PathFleet.Audit.Content;
using PathFleet.Remote;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Programs;

namespace PathFleet.Audit.Snapshots;

/// <summary>Reads a host for a snapshot, always in the same way, so that two snapshots differ only where the host does.</summary>
internal sealed class ObservationCollector(ScanSettings settings, ProgramSettings programs, ListingCache listings, TimeProvider time)
{
    /// <exception cref="HostException">The host could not be read.</exception>
    public Task<VisitResult> ReadAsync(IHostSession session, long hostId, CancellationToken cancellationToken) => ReadAsync(session, hostId, null, cancellationToken);

    /// <param name="known">What is not read again unless it has changed.</param>
    /// <exception cref="HostException">The host could not be read.</exception>
    public async Task<VisitResult> ReadAsync(IHostSession session, long hostId, KnownContent? known, CancellationToken cancellationToken)
    {
        var beganAt = time.GetUtcNow();
        var options = new ObserveOptions { ReadUsers = settings.ReadUserPaths, KnownListings = known?.Listings, KnownPermissions = known?.Permissions };
        await using var ahead = known is not null && ReadAhead.PaysOn(session)
            ? new ReadAhead(session, known.Observation, options, known.Programs, cancellationToken)
            : null;
        session = ahead ?? session;
        var observed = await HostObserver.ObserveAsync(session, options, cancellationToken);
        var hashed = new HashedObservation(observed.Observation, listings);

        // After the listings have been shared, so that names are looked up in indexes that the whole fleet uses.
        hashed = hashed.With(await ProgramSurvey.ReadAsync(session, hashed.Analysis, programs.Names(), known?.Programs ?? [], cancellationToken));
        return new VisitResult(hostId, beganAt)
        {
            Observed = observed with { Observation = hashed.Observation },
            Hashed = hashed,
            HasFreshPermissions = known?.Permissions is null,
        };
    }
}
