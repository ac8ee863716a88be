using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Changes;

namespace PathFleet.Storage;

public sealed partial class FleetDbContext
{
    public DbSet<Change> Changes => Set<Change>();

    public DbSet<ChangeHost> ChangeHosts => Set<ChangeHost>();

    public DbSet<PlannedEdit> PlannedEdits => Set<PlannedEdit>();
}
