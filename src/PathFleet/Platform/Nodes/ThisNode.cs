using PathFleet.Storage;

namespace PathFleet.Platform.Nodes;

/// <summary>This process, as it names itself when it claims work.</summary>
internal sealed class ThisNode(NodeSettings settings, DatabaseLocation database, TimeProvider time)
{
    private long _renewedAt = time.GetTimestamp();

    public Guid Id { get; } = Guid.NewGuid();

    public string? Tag { get; } = string.IsNullOrWhiteSpace(settings.Tag) ? null : settings.Tag.Trim().ToLowerInvariant();

    public bool IsClustered => database.Provider == DatabaseProvider.Postgres;

    /// <summary>
    /// Ask just before writing to a host. It turns false halfway through an unrenewed lease, which leaves the other half
    /// for a write on its way to land before another node takes the host.
    /// </summary>
    public bool HoldsLease => !IsClustered || time.GetElapsedTime(Interlocked.Read(ref _renewedAt)) < settings.Lease / 2;

    /// <param name="askedAt">The timestamp from before the heartbeat was sent.</param>
    public void Renewed(long askedAt) => Interlocked.Exchange(ref _renewedAt, askedAt);
}
