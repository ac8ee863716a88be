using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Policies;

namespace PathFleet.Storage;

public sealed partial class FleetDbContext
{
    public DbSet<StoredPolicy> Policies => Set<StoredPolicy>();

    public DbSet<Waiver> Waivers => Set<Waiver>();

    public DbSet<PolicyRevision> PolicyRevisions => Set<PolicyRevision>();
}
