using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Storage;

public sealed partial class FleetDbContext
{
    /// <summary>A host that was never scanned has none, and a removed host keeps its own.</summary>
    public DbSet<HostState> HostStates => Set<HostState>();

    public DbSet<Snapshot> Snapshots => Set<Snapshot>();

    public DbSet<StoredObservation> Observations => Set<StoredObservation>();

    public DbSet<StoredListing> Listings => Set<StoredListing>();

    public DbSet<StoredFolder> Folders => Set<StoredFolder>();

    public DbSet<Audit> Audits => Set<Audit>();

    public DbSet<StoredFinding> Findings => Set<StoredFinding>();
}
