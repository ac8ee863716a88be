using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Hosts;

namespace PathFleet.Storage;

public sealed partial class FleetDbContext
{
    /// <summary>Taken by everything that writes hosts or their tags.</summary>
    public const string HostsLock = "hosts";

    /// <summary>Removed hosts too.</summary>
    public DbSet<FleetHost> Hosts => Set<FleetHost>();

    public IQueryable<FleetHost> ActiveHosts => Hosts.Where(host => host.RemovedAt == null);

    /// <summary>A removed host has none.</summary>
    public DbSet<HostTag> HostTags => Set<HostTag>();

    public DbSet<Credential> Credentials => Set<Credential>();

    public DbSet<DirectorySource> DirectorySources => Set<DirectorySource>();
}
