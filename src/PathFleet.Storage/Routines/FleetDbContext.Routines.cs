using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Routines;

namespace PathFleet.Storage;

public sealed partial class FleetDbContext
{
    public DbSet<Routine> Routines => Set<Routine>();
}
