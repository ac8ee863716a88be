using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Access;

namespace PathFleet.Storage;

public sealed partial class FleetDbContext
{
    public DbSet<User> Users => Set<User>();

    public DbSet<ApiToken> ApiTokens => Set<ApiToken>();

    public DbSet<AccessLink> AccessLinks => Set<AccessLink>();
}
