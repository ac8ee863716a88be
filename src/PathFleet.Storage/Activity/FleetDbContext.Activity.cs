using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Activity;

namespace PathFleet.Storage;

public sealed partial class FleetDbContext
{
    public DbSet<ActivityEntry> Activity => Set<ActivityEntry>();
}
