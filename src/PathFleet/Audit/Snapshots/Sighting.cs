using PathFleet.Audit.Content;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Snapshots;

/// <summary>A state that a host is known to have been in.</summary>
/// <param name="Cause">The write that brought it about; null for drift.</param>
internal sealed record Sighting(HostState State, HashedObservation Content, DateTimeOffset At, OwnWrite? Cause)
{
    /// <summary>
    /// The states that a reading proves, oldest first. A write also proves the values just before and after it, so that
    /// drift on either side is never put down to PathFleet.
    /// </summary>
    /// <param name="last">The host's last observation, which supplies the folders when a written host could not be read.</param>
    public static IEnumerable<Sighting> Of(VisitResult reading, HostState state, HostObservation? last, ListingCache listings)
    {
        var seen = reading.Hashed ?? (reading.Observed is { } observed ? new HashedObservation(observed.Observation, listings) : null);
        var cause = reading.Write;
        if (cause is { MachinePath: { } edit } && (seen?.Observation ?? last) is { } around)
        {
            if (state.PathHash != HashedObservation.HashOf(edit.Before) && state.PathHash != HashedObservation.HashOf(edit.After))
            {
                yield return Inferred(around, edit.Before, null);
            }

            if (seen is null || seen.Observation.Path != edit.After)
            {
                yield return Inferred(around, edit.After, cause);
                cause = null;
            }
        }
        else if (seen?.PathHash != state.PathHash)
        {
            cause = null;
        }

        if (seen is not null)
        {
            yield return new Sighting(state, seen, reading.BeganAt, cause);
        }

        Sighting Inferred(HostObservation others, StoredValue? path, OwnWrite? write) =>
            new(state, new HashedObservation(others with { Path = path }, listings), reading.Write!.At, write);
    }
}
