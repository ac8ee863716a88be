using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Scans;

namespace PathFleet.Storage;

public sealed partial class FleetDbContext
{
    public DbSet<Scan> Scans => Set<Scan>();

    public DbSet<ScanHost> ScanHosts => Set<ScanHost>();

    public DbSet<ScanSchedule> ScanSchedules => Set<ScanSchedule>();

    public DbSet<FleetTotal> FleetTotals => Set<FleetTotal>();
}
